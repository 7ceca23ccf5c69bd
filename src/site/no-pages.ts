import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { enclosingProject } from './config/load.js';
import type { Settings } from './config/settings.js';
import type { Plan } from './plan.js';

/** In a folder that was never a site, or where no stylesheet is found, this is no mere warning. */
export function noPages({ root, configUri }: Settings, plan: Plan, wasBuilt: boolean): Diagnostic {
  const project = configUri ? undefined : enclosingProject(root);
  const diagnostic = warning('no-pages', `There is no page to build in "${root}".`, {
    ...(project && {
      notes: [{ message: `This folder is inside the project "${project}". Run the command there.` }],
    }),
    remedy: configUri
      ? 'Add a rule to "pages" in the config, or an xml-stylesheet instruction to a source.'
      : 'A site needs a site.config.ts, or XML files with xml-stylesheet instructions. "treepress init" starts one.',
  });
  const isMistake =
    plan.diagnostics.some(({ code }) => code === 'missing-stylesheet') || !(configUri || wasBuilt);
  return isMistake ? { ...diagnostic, severity: 'error' } : diagnostic;
}
