import { Span } from "../core/span";
import { checksum } from "./checksum";
import { glance, MAP, MAP_BYTES, unpackCoarsely } from "./glance";
import { nextStart, RECORD, takePrint } from "./neighbourhoods";
import { MOST_MARK_MINUTIAE, Work } from "./work";

describe("the search kernels", () => {
  it("sum the rows of a minutia's keys in every lane, and give the starts from the highest sum down", () => {
    const count = 11;
    const table = Span.allocate<u8>(48 * (6 * count + 1));
    for (let key = 1; key <= 6 * count; key++)
      for (let i = 0; i < 48; i++) table[48 * key + i] = <u8>((key * (i + 3) + i * i) % 41);
    const records = Span.allocate<u16>(count * RECORD);
    for (let k = 0; k < 6 * count; k++) records[(k / 6) * RECORD + (k % 6)] = <u16>(k + 1);
    const work = Work.create(table, 48, table, Span.allocate<f32>(4 * 48));
    takePrint(work, records, count);
    const starts = Span.allocate<i32>(count);
    for (let j = 0; j < count; j++) {
      for (let i = 0; i < 48; i++) {
        let sum = 0;
        for (let k = 1; k <= 6; k++) sum += ((6 * j + k) * (i + 3) + i * i) % 41;
        expect(<i32>work.likeness[j * MOST_MARK_MINUTIAE + i]).toBe(sum);
        if (sum > starts[j] >> 16) starts[j] = (sum << 16) | (j << 8) | i;
      }
    }
    for (let taken = 0; taken < count; taken++) {
      let highest = 0;
      for (let j = 0; j < count; j++) highest = max(highest, starts[j]);
      expect(nextStart(work)).toBe(highest);
      starts[(highest >> 8) & 255] = 0;
    }
  });

  it("glance at the cell of each minutia of a print that is turned by a quarter, and at no spare lane", () => {
    const none = Span.allocate<u8>(16);
    const work = Work.create(none, 16, none, Span.allocate<f32>(64));
    work.mark[0] = 5;
    work.mark[1] = 5;
    work.mark[2] = 64;
    const cosines = Span.allocate<f32>(256);
    cosines[0] = 1;
    memory.fill(MAP, 100, MAP_BYTES - 1);
    work.count = 11;
    for (let j = 0; j < 11; j++) {
      work.places[j] = (1000 + 10 * j) | ((900 + 20 * j) << 11) | ((16 * j) << 22);
      store<i8>(MAP + ((j << 10) | (((-2 * j) & 63) << 4) | (j + 4)), <i8>(j - 3));
    }
    unpackCoarsely(work);
    expect(glance(work, 0, cosines)).toBe(55 - 33);
  });

  it("give another checksum when any one bit changes", () => {
    const bytes = Span.allocate<u8>(37);
    const whole = checksum(bytes, 37);
    for (let bit = 0; bit < 8 * 37; bit++) {
      bytes[bit >> 3] = <u8>((<i32>1) << (bit & 7));
      expect(checksum(bytes, 37)).not.toBe(whole);
      bytes[bit >> 3] = 0;
    }
  });
});
