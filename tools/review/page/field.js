// Drawing in metres: the camera, simple shapes, and the grass with its markings.
import { colour, surface } from "dom.js";
import { clamp } from "geometry.js";

export const HALF_LENGTH = 52.5;
export const HALF_WIDTH = 34;
const VIEW = { x: HALF_LENGTH + 4, y: HALF_WIDTH + 3 };
const CIRCLE = 9.15;
const STRIPES = 14;
export const radians = (degrees) => (degrees * Math.PI) / 180;

export class Field {
  constructor(canvas, zoom = 1, focus = { x: 0, y: 0 }) {
    Object.assign(this, surface(canvas));
    /** The metres in one CSS pixel. */
    this.pixel = Math.max((2 * VIEW.x) / this.width, (2 * VIEW.y) / this.height) / zoom;
    const keepInView = (at, half, pixels) => {
      const slack = Math.max(0, half - (pixels * this.pixel) / 2);
      return clamp(at, -slack, slack);
    };
    this.centre = { x: keepInView(focus.x, VIEW.x, this.width), y: keepInView(focus.y, VIEW.y, this.height) };
    this.pen.fillStyle = colour("surround");
    this.pen.fillRect(0, 0, this.width, this.height);
    this.pen.translate(this.width / 2, this.height / 2);
    this.pen.scale(1 / this.pixel, 1 / this.pixel);
    this.pen.translate(-this.centre.x, -this.centre.y);
  }

  /** The place under a mouse event. */
  under({ offsetX, offsetY }) {
    return {
      x: this.centre.x + (offsetX - this.width / 2) * this.pixel,
      y: this.centre.y + (offsetY - this.height / 2) * this.pixel,
    };
  }

  /** Paints the path that `trace` makes. `width` and `dash` are in pixels. */
  shape({ fill, stroke, width = 1, alpha = 1, dash = [] }, trace) {
    const { pen } = this;
    pen.beginPath();
    trace(pen);
    pen.globalAlpha = alpha;
    if (fill) {
      pen.fillStyle = colour(fill);
      pen.fill();
    }
    if (stroke) {
      pen.strokeStyle = colour(stroke);
      pen.lineWidth = width * this.pixel;
      pen.setLineDash(dash.map((length) => length * this.pixel));
      pen.stroke();
    }
    pen.globalAlpha = 1;
  }

  circle(at, radius, style, from = 0, to = 2 * Math.PI) {
    this.shape(style, (pen) => pen.arc(at.x, at.y, radius, from, to));
  }

  line(from, to, style) {
    this.shape(style, (pen) => (pen.moveTo(from.x, from.y), pen.lineTo(to.x, to.y)));
  }

  box(x, y, width, height, style) {
    this.shape(style, (pen) => pen.rect(x, y, width, height));
  }

  arrow(from, to, style) {
    this.line(from, to, style);
    const back = Math.atan2(from.y - to.y, from.x - to.x);
    const length = (5 + 2 * (style.width ?? 1)) * this.pixel;
    this.shape({ fill: style.stroke, alpha: style.alpha }, (pen) => {
      pen.moveTo(to.x, to.y);
      for (const barb of [back - 0.4, back + 0.4]) pen.lineTo(to.x + length * Math.cos(barb), to.y + length * Math.sin(barb));
    });
  }

  label(at, text, pixels, fill) {
    const { pen } = this;
    pen.save();
    // Browsers round tiny font sizes, so text is set in pixels rather than metres.
    pen.translate(at.x, at.y);
    pen.scale(this.pixel, this.pixel);
    pen.font = `700 ${pixels}px system-ui, "Liberation Sans", sans-serif`;
    pen.textAlign = "center";
    pen.fillStyle = colour(fill);
    pen.fillText(text, 0, pixels * 0.36);
    pen.restore();
  }

  grass() {
    const stripe = (2 * HALF_LENGTH) / STRIPES;
    this.box(-HALF_LENGTH, -HALF_WIDTH, 2 * HALF_LENGTH, 2 * HALF_WIDTH, { fill: "grass" });
    for (let i = 0; i < STRIPES; i += 2) this.box(i * stripe - HALF_LENGTH, -HALF_WIDTH, stripe, 2 * HALF_WIDTH, { fill: "mown" });
  }

  markings(goalWidth = 14.02) {
    const chalk = { stroke: "chalk", width: clamp(0.16 / this.pixel, 1, 2.5) };
    this.box(-HALF_LENGTH, -HALF_WIDTH, 2 * HALF_LENGTH, 2 * HALF_WIDTH, chalk);
    this.line({ x: 0, y: -HALF_WIDTH }, { x: 0, y: HALF_WIDTH }, chalk);
    this.circle({ x: 0, y: 0 }, CIRCLE, chalk);
    this.circle({ x: 0, y: 0 }, 0.25, { fill: "chalk" });
    for (let end = 0; end < 2; end++) {
      this.leftEnd(chalk, goalWidth / 2);
      this.pen.scale(-1, -1);
    }
  }

  leftEnd(chalk, post) {
    const spot = { x: 11 - HALF_LENGTH, y: 0 };
    const arc = Math.acos(5.5 / CIRCLE);
    this.box(-HALF_LENGTH, -20.16, 16.5, 40.32, chalk);
    this.box(-HALF_LENGTH, -9.16, 5.5, 18.32, chalk);
    this.circle(spot, 0.2, { fill: "chalk" });
    this.circle(spot, CIRCLE, chalk, -arc, arc);
    this.circle({ x: -HALF_LENGTH, y: -HALF_WIDTH }, 1, chalk, 0, Math.PI / 2);
    this.circle({ x: -HALF_LENGTH, y: HALF_WIDTH }, 1, chalk, -Math.PI / 2, 0);
    this.box(-HALF_LENGTH - 2.44, -post, 2.44, 2 * post, { fill: "ball", alpha: 0.14 });
    this.box(-HALF_LENGTH - 2.44, -post, 2.44, 2 * post, { ...chalk, stroke: "ball" });
  }
}
