interface Order {
  /** Where each number stood. */
  places: Uint32Array;
  sorted: Uint32Array;
}

function countTo(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let at = 0; at < length; at++) numbers[at] = at;
  return numbers;
}

/** One pass of a radix sort. */
function sortByByte({ places, sorted }: Order, into: Order, shift: number): void {
  const starts = new Int32Array(257);
  for (let at = 0; at < sorted.length; at++) (starts[(((sorted[at] as number) >>> shift) & 255) + 1] as number)++;
  for (let byte = 1; byte < 256; byte++) (starts[byte] as number) += starts[byte - 1] as number;
  for (let at = 0; at < sorted.length; at++) {
    const to = (starts[((sorted[at] as number) >>> shift) & 255] as number)++;
    into.sorted[to] = sorted[at] as number;
    into.places[to] = places[at] as number;
  }
}

/** Sorts whole numbers in place, several times faster than `sort`, and gives where each stood. Equal ones keep their order. */
export function numberOrder(numbers: Uint32Array): Uint32Array {
  const { length } = numbers;
  const order = { places: countTo(length), sorted: numbers };
  const spare = { places: new Uint32Array(length), sorted: new Uint32Array(length) };
  for (const shift of [0, 16]) {
    sortByByte(order, spare, shift);
    sortByByte(spare, order, shift + 8);
  }
  return order.places;
}
