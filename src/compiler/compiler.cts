// The compiler, by way of `require`. To `import` it, Node would scan its nine megabytes for exports on every start.
import ts = require('typescript');
export = ts;
