const counts = new Map([['9780000000011', 3]]);

export function availability(isbn: string): string {
  if (!counts.has(isbn)) return 'Not stocked';
  return counts.get(isbn)! > 0 ? 'In stock' : 'Sold out';
}
