/** Those of xsltproc. */
export const EXIT = {
  success: 0,
  noArgument: 1,
  unknownOption: 3,
  unparsableStylesheet: 4,
  badStylesheet: 5,
  badDocument: 6,
  unsupportedMethod: 7,
  failed: 9,
  terminated: 10,
  unwritable: 11,
};
