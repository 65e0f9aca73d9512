// The map from mark to print at one patch: where the patch's centre lies, how surely, and how the skin is turned and stretched.
import { Span } from "../../core/span";

@unmanaged
export class Pose {
  /** The Jacobian, row by row. */
  xx: f32;
  xy: f32;
  yx: f32;
  yy: f32;
  x: f32;
  y: f32;
  /** The covariance of (x, y). */
  varianceX: f32;
  covariance: f32;
  varianceY: f32;
  /** The mean step from the patches that foretold it, over the square of a step's length. */
  fromX: f32;
  fromY: f32;
  /** How much those patches were trusted, in all. */
  support: f32;

  @inline get jacobian(): Span<f32> {
    return changetype<Span<f32>>(this);
  }
  @inline get sigma(): f32 {
    return sqrt(this.varianceX + this.varianceY);
  }
  @inline varianceAlong(x: f32, y: f32): f32 {
    return x * x * this.varianceX + <f32>2 * x * y * this.covariance + y * y * this.varianceY;
  }

  /** Kalman's update: the centre lies `error` further along (x, y), with this noise. The Jacobian learns a share of the move. */
  observe(x: f32, y: f32, error: f32, noise: f32, slopeGain: f32): void {
    const towardsX = this.varianceX * x + this.covariance * y;
    const towardsY = this.covariance * x + this.varianceY * y;
    const precision = <f32>1 / (towardsX * x + towardsY * y + noise);
    const moveX = towardsX * precision * error;
    const moveY = towardsY * precision * error;
    this.x += moveX;
    this.y += moveY;
    this.varianceX -= towardsX * towardsX * precision;
    this.covariance -= towardsX * towardsY * precision;
    this.varianceY -= towardsY * towardsY * precision;
    this.xx += slopeGain * moveX * this.fromX;
    this.xy += slopeGain * moveX * this.fromY;
    this.yx += slopeGain * moveY * this.fromX;
    this.yy += slopeGain * moveY * this.fromY;
  }

  /** Stretches the skin along ridges of direction (x, y), and slides them past each other. The ridges themselves show neither. */
  strain(x: f32, y: f32, stretch: f32, shear: f32): void {
    const alongX = this.xx * x + this.xy * y;
    const alongY = this.yx * x + this.yy * y;
    const byX = stretch * x - shear * y;
    const byY = stretch * y + shear * x;
    this.xx += alongX * byX;
    this.xy += alongX * byY;
    this.yx += alongY * byX;
    this.yy += alongY * byY;
  }

  /** Undoes a stretch across the mark's ridges, of normal (x, y), and a turn of them. The rest of the turn is a shear. */
  bend(x: f32, y: f32, stretch: f32, turn: f32, turnShare: f32): void {
    const acrossX = this.xx * x + this.xy * y;
    const acrossY = this.yx * x + this.yy * y;
    const alongX = (this.xy * x - this.xx * y) * turn * turnShare;
    const alongY = (this.yy * x - this.yx * y) * turn * turnShare;
    const byX = stretch * x - turn * y;
    const byY = stretch * y + turn * x;
    this.xx += alongX * x - acrossX * byX;
    this.xy += alongX * y - acrossX * byY;
    this.yx += alongY * x - acrossY * byX;
    this.yy += alongY * y - acrossY * byY;
  }
}
