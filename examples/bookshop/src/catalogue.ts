export interface Book {
  isbn: string;
  title: string;
  price: number;
  series?: string;
}

const books = new Map<string, Book>([
  ['9780000000011', { isbn: '9780000000011', title: 'The Salt Road', price: 14 }],
  ['9780000000028', { isbn: '9780000000028', title: 'Low Tide', price: 9, series: 'Harbour' }],
]);

export function findBook(isbn: string): Book | undefined {
  return books.get(isbn);
}

export function label({ title, series }: Book): string {
  if (Boolean(series)) return `${title} (${series.toUpperCase()})`;
  return title;
}
