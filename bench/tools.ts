/** How each tool is started, and its version. */
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export type Command = readonly [program: string, ...args: string[]];

export const TREEPRESS: Command = [
  process.execPath,
  fileURLToPath(new URL('../lib/cli.js', import.meta.url)),
];
export const SAXON_HE_JAR = '/usr/share/java/Saxon-HE.jar';
export const ELEVENTY_VERSION = '3.1.8';
export const XSLT3_VERSION = '2.7.0';

/** Saxon has no switch against reading from the network, so it gets none where the system can arrange that. */
export function java(...args: string[]): Command {
  const isolation = ['--map-root-user', '--net'];
  const canIsolate = spawnSync('unshare', [...isolation, 'true']).status === 0;
  return canIsolate ? ['unshare', ...isolation, 'java', ...args] : ['java', ...args];
}

export function saxonHe(...args: string[]): Command {
  return java('-cp', SAXON_HE_JAR, 'net.sf.saxon.Transform', ...args);
}

/** It finds DTDs through the system's catalog, as xsltproc and treepress do. */
export function saxon6(...args: string[]): Command {
  const classPath = '/usr/share/java/saxon.jar:/usr/share/java/xml-resolver.jar';
  const reader = ['-x', 'org.apache.xml.resolver.tools.ResolvingXMLReader'];
  const catalog = '-Dxml.catalog.files=/etc/xml/catalog';
  return java('-cp', classPath, catalog, 'com.icl.saxon.StyleSheet', ...reader, ...args);
}

/** Such as `hugo 0.111.3`, for Debian's packages. */
export function packageVersions(...names: string[]): string[] {
  const format = '--showformat=${Package} ${source:Upstream-Version}\n';
  return execFileSync('dpkg-query', ['--show', format, ...names], { encoding: 'utf8' })
    .trim()
    .split('\n');
}
