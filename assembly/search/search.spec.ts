import { Span } from "../core/span";
import { checksum } from "./checksum";
import { nextStart, RECORD, takePrint } from "./neighbourhoods";
import { MOST_MARK_MINUTIAE, Work } from "./work";

describe("the search kernels", () => {
  it("sum the rows of a minutia's keys in every lane, and start from the highest sums", () => {
    const table = Span.allocate<u8>(32 * 13);
    for (let key = 1; key <= 12; key++) for (let i = 0; i < 32; i++) table[32 * key + i] = <u8>((key * (i + 3)) % 37);
    const records = Span.allocate<u16>(2 * RECORD);
    for (let k = 0; k < 12; k++) records[(k / 6) * RECORD + (k % 6)] = <u16>(k + 1);
    const work = Work.create(table, 32, table, Span.allocate<f32>(128));
    takePrint(work, records, 2);
    let highest = 0;
    let start = 0;
    for (let j = 0; j < 2; j++) {
      for (let i = 0; i < 32; i++) {
        let sum = 0;
        for (let k = 1; k <= 6; k++) sum += ((6 * j + k) * (i + 3)) % 37;
        expect(<i32>work.likeness[j * MOST_MARK_MINUTIAE + i]).toBe(sum);
        if (sum > highest) start = (j << 8) | i;
        highest = max(highest, sum);
      }
    }
    expect(nextStart(work)).toBe((highest << 16) | start);
    expect((nextStart(work) >> 8) & 255).toBe(1 - (start >> 8));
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
