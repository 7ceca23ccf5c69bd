/** `xsl:map` and `xsl:map-entry`. */
import { fail } from '../../diagnostics/error.js';
import { toMapKey } from '../../xpath/runtime/function-items.js';
import { describeAtomic, describeValue } from '../../xpath/values/describe.js';
import { itemsOf, type Sequence } from '../../xpath/values/items.js';
import { MapBuilder, XdmMap } from '../../xpath/values/map.js';

export function mapEntry(key: Sequence, value: Sequence): XdmMap {
  return new MapBuilder().set(toMapKey(key), value).build();
}

export function combineMaps(maps: Sequence): XdmMap {
  const builder = new MapBuilder();
  for (const map of itemsOf(maps)) {
    if (!(map instanceof XdmMap)) fail('XTTE3375', `xsl:map can hold only maps, not ${describeValue(map)}.`);
    for (const [key, value] of map.entries()) {
      if (builder.has(key)) fail('XTDE3365', `The map has two entries with the key ${describeAtomic(key)}.`);
      builder.set(key, value);
    }
  }
  return builder.build();
}
