// ts-api-utils, by way of `require`, because its ES module would `import` the compiler. See compiler.cts.
import { createRequire } from 'node:module';
import type * as helpers from 'ts-api-utils';

export const {
  includesModifier,
  intersectionConstituents,
  isAssignmentKind,
  isBigIntLiteralType,
  isConditionalType,
  isIntrinsicErrorType,
  isObjectType,
  isPropertyReadonlyInType,
  isTemplateLiteralType,
  isTrueLiteralType,
  isTupleTypeReference,
  isTypeFlagSet,
  isTypeReference,
  isUniqueESSymbolType,
} = createRequire(import.meta.url)('ts-api-utils') as typeof helpers;
