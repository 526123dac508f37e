import { checkDefinitions } from '../../flows/check/index.js';
import { overlay } from '../../flows/exchange/overlay.js';
import type { AdminContext } from '../context.js';
import { HttpError } from '../http/errors.js';
import type { FlowProblem } from './schemas.js';

/** As if the flow were live, so that it may jump to itself. Places are within the flow. */
export async function problemsOf(
  { store, limits, prompts }: AdminContext,
  row: { tenant: string; name: string; definition: string },
): Promise<FlowProblem[]> {
  const flows = [row];
  const rows = { flows, notes: [], moduleTemplates: [], icons: [] };
  const definitions = overlay(store.definitions, rows);
  const problems = await checkDefinitions(definitions, { flows }, { limits, prompts });

  const flowPlace = `flow "${row.name}"`;
  return problems.map(({ severity, place, message, module, property }) => {
    const within = place.slice(place.indexOf(flowPlace) + flowPlace.length).replace(/^, /, '');
    return { severity, place: within, message, module, property };
  });
}

export async function refuseErrors(
  context: AdminContext,
  row: { tenant: string; name: string; definition: string },
): Promise<void> {
  const problems = await problemsOf(context, row);
  const error = problems.find(({ severity }) => severity === 'error');
  if (!error) return;
  const reason = [error.place, error.message].filter(Boolean).join(': ');
  const message = `The flow "${row.name}" cannot go live with errors: ${reason}`;
  throw new HttpError(422, message, { problems });
}
