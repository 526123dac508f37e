import type { TemplateHost, TemplateTools } from '../flows/template-tools.js';

export function useTemplateTools(host: TemplateHost): TemplateTools {
  void host;
  return {
    menuItems: [],
    paletteItems: () => [],
    openTemplate: () => undefined,
    saveAll: () => Promise.resolve(),
    dialogs: null,
  };
}
