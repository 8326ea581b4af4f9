import { itemNames, namesFor } from '../../../src/problems/checks/constant-names.js';
import { testMarked } from '../../support/expression-tables.js';

testMarked('what to call one item of a collection', (_, collection) => itemNames(collection), [
  ['«prices»', ['price']],
  ['«shop.categories»', ['category']],
  ["«shop['open-orders']»", ['openOrder']],
  ['«ALLOWED_SIZES»', ['allowedSize']],
  ['«_prices»', ['price']],
  ['«Prices»', ['price']],
  ['«prices!»', ['price']],
  ['«stock»', []],
  ['«grid[row]»', []],
]);

testMarked(
  'what to call the value of a read, before the plain words',
  (typeInfo, read) =>
    namesFor(typeInfo, read)
      .slice(0, -3)
      .filter((name) => name),
  [
    ['«prices[at]»', ['price']],
    ['«stock[productId]»', []],
    ["declare const stock: Map<string, 1>; «stock.get('content-type')»", ['contentType']],
    ['declare const users: string[]; «users.at(-1)»', ['user']],
    ['declare const teams: string[][]; «teams[0 + 1]»', []],
    ['«job.name»', ['name', 'jobName']],
    ['«this.name»', ['name', 'currentName']],
    ['«session.getUser()»', ['user', 'currentUser']],
    ['«selectUser(state)»', []],
  ],
);
