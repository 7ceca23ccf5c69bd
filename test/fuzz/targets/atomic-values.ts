import { fail } from '../../../src/diagnostics/error.js';
import { atomicTypeNamed, atomicTypeNames, isAbstract } from '../../../src/xpath/types/atomic-types.js';
import { cast, castable } from '../../../src/xpath/values/cast.js';
import { parseIetfDate } from '../../../src/xpath/values/ietf-date.js';
import { atomicToString } from '../../../src/xpath/values/strings.js';
import type { FuzzTarget } from '../target.js';

/** Those that the parser accepts as the target of a cast. */
const types = [...atomicTypeNames()]
  .map((name) => atomicTypeNamed(name)!)
  .filter((type) => !isAbstract(type));

export default {
  seeds: [
    '-12',
    '+0.50e-7',
    '123456789012345678901.25',
    '-P1Y2M3DT4H5M6.7S',
    'PT36H',
    '-0044-03-15T24:00:00.000+14:00',
    '2024-02-29Z',
    '23:59:59.999',
    '--02-29',
    '0aFF',
    'QU JD RA==',
    'xml:lang',
    'Sun, 31 Mar 2024 14:30:00 +0200 (EST)',
  ],
  tokens: [...'019.-+:eEPTYMDHSZ= ', '99999999', '00', 'INF', 'NaN', '24', '1e308'],
  run(input) {
    parseIetfDate(input);
    const fitting = types.filter((type) => castable(input, type));
    for (const type of fitting) {
      const canonical = atomicToString(cast(input, type));
      const again = castable(canonical, type) && atomicToString(cast(canonical, type));
      if (again !== canonical) throw new Error(`The xs:${type.name} ${canonical} reads back as ${again}`);
    }

    if (fitting.every(({ family }) => /string|untyped|URI/.test(family))) {
      fail('FORG0001', 'It is only text.');
    }
  },
} satisfies FuzzTarget;
