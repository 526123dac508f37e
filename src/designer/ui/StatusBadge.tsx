import type { ComponentProps, ReactElement } from 'react';
import { Badge } from './Page.js';

export type Look = [label: string, tone: ComponentProps<typeof Badge>['tone']];

/** A row written by SQL may have any status, which is then shown as it is. */
export function StatusBadge(props: { looks: Record<string, Look>; status: string }): ReactElement {
  const { looks, status } = props;
  const [label, tone] = (Object.hasOwn(looks, status) && looks[status]) || [status, 'neutral'];
  return <Badge tone={tone}>{label}</Badge>;
}
