// xoshiro256++ (Blackman and Vigna 2021). A kernel that draws calls `seedRandom` first, so no call depends on another.
let s0: u64 = 1;
let s1: u64 = 2;
let s2: u64 = 3;
let s3: u64 = 4;

const GOLDEN_GAMMA: u64 = 0x9e3779b97f4a7c15;

function splitMix(state: u64): u64 {
  let z = (state ^ (state >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

/** Starts the sequence of one (seed, stream) pair. Different streams of a seed are independent. */
export function seedRandom(seed: u32, stream: u32): void {
  const key = splitMix(((<u64>seed) << 32) | <u64>stream);
  s0 = splitMix(key + GOLDEN_GAMMA);
  s1 = splitMix(key + GOLDEN_GAMMA * 2);
  s2 = splitMix(key + GOLDEN_GAMMA * 3);
  s3 = splitMix(key + GOLDEN_GAMMA * 4);
}

function nextBits(): u64 {
  const result = rotl<u64>(s0 + s3, 23) + s0;
  const shifted = s1 << 17;
  s2 ^= s0;
  s3 ^= s1;
  s1 ^= s2;
  s0 ^= s3;
  s2 ^= shifted;
  s3 = rotl<u64>(s3, 45);
  return result;
}

/** Uniform on (0, 1): never 0 or 1, so its logarithm is finite. */
export function uniform(): f64 {
  return (<f64>(<i64>(inline.always(nextBits()) >> 12)) + 0.5) * f64.EPSILON;
}

/** Uniform on 0 .. count - 1. */
export function uniformIndex(count: i32): i32 {
  return <i32>(((inline.always(nextBits()) >> 32) * <u64>count) >> 32);
}

/** Standard normal, by Marsaglia's polar method. */
export function normal(): f64 {
  let x: f64;
  let radius2: f64;
  do {
    x = 2 * uniform() - 1;
    const y = 2 * uniform() - 1;
    radius2 = x * x + y * y;
  } while (radius2 >= 1);
  return x * Math.sqrt((-2 * Math.log(radius2)) / radius2);
}
