import { DiagnosticError } from '../diagnostics/error.js';

export const DOCBOOK_HELP = `The DocBook XSL stylesheets are found through your XML catalog. To install them:
    Debian, Ubuntu  sudo apt install docbook-xsl docbook-xsl-ns
    Fedora          sudo dnf install docbook-style-xsl docbook5-style-xsl
    macOS           brew install docbook-xsl, then set XML_CATALOG_FILES as it says
    Elsewhere       unpack them in the project, and import them by their path`;

const DOCBOOK_ADDRESS = /\/\/(?:cdn\.docbook\.org|docbook\.sourceforge\.net)\/release\/xsl/;

/** An address of theirs that no catalog maps means a missing package, and not a host to allow. */
export function withDocBookHelp(error: unknown): unknown {
  const isMissing = error instanceof DiagnosticError && DOCBOOK_ADDRESS.test(error.message);
  return isMissing ? error.amend({ remedy: DOCBOOK_HELP }) : error;
}
