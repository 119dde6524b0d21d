// The types of the modules that have none of their own, as far as typed modules use them.

declare module "dom.js" {
  type Child = Node | string | number;
  export function byId(id: string): HTMLElement;
  export function download(content: Blob, name: string): void;
  export function element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Record<string, string | number | boolean | ((event: any) => unknown)>,
    ...children: Child[]
  ): HTMLElementTagNameMap[Tag];
  export function chip(label: string, pressed: boolean, onclick: () => unknown, side?: string): HTMLButtonElement;
  export function definitions(pairs: [Child, Child][]): HTMLDListElement;
  export function words(name: string): string;
  export function colour(name: string): string;
  export function surface(canvas: HTMLCanvasElement): { pen: CanvasRenderingContext2D; width: number; height: number };
}

declare module "field.js" {
  type Place = { x: number; y: number };
  /** Colours are the names of the style sheet's variables; `width` and `dash` are in pixels. */
  export type Style = { fill?: string; stroke?: string; width?: number; alpha?: number; dash?: number[] };
  export const HALF_LENGTH: number;
  export const HALF_WIDTH: number;
  export function radians(degrees: number): number;
  export class Field {
    constructor(canvas: HTMLCanvasElement, zoom?: number, focus?: Place);
    pen: CanvasRenderingContext2D;
    /** The metres in one CSS pixel. */
    pixel: number;
    /** Its size in CSS pixels, and the place in its middle. */
    width: number;
    height: number;
    centre: Place;
    under(event: { offsetX: number; offsetY: number }): Place;
    shape(style: Style, trace: (pen: CanvasRenderingContext2D) => void): void;
    circle(at: Place, radius: number, style: Style, from?: number, to?: number): void;
    line(from: Place, to: Place, style: Style): void;
    box(x: number, y: number, width: number, height: number, style: Style): void;
    arrow(from: Place, to: Place, style: Style): void;
    label(at: Place, text: string | number, pixels: number, fill: string): void;
    grass(): void;
    markings(goalWidth?: number): void;
  }
}

declare module "match.js" {
  type Place = { x: number; y: number };
  export type Side = "left" | "right";
  /** A value for each frame. While a match goes on, it has room beyond `lastFrame`. */
  export type Column = Float32Array;
  export type Track = { x: Column; y: Column };
  export type Moving = Track & { vx: Column; vy: Column };
  export type Player = Moving & { side: Side; shirt: number } & Record<"status" | "type" | "body" | "neck" | "view" | "stamina" | "capacity", Column>;
  export type Episode = { name: string; from: number; to: number };
  export type Frames = Record<"cycle" | "stopped" | "mode", Column> & { goals: Column[]; penalties: Column[]; ball: Moving; players: Player[] };
  export const match: {
    headline: string;
    file: string;
    names: string[];
    goal_width: number;
    stamina_max: number;
    ball_decay: number;
    modes: string[];
    frames: Frames;
    episodes: Episode[];
    statistics: { title: string; rows: { label: string; values: (number | null)[] }[] }[];
    report: any;
    bench: import("coach-data.js").Bench;
  };
  export const ball: Moving;
  export const players: Player[];
  export let lastFrame: number;
  export function setLastFrame(frame: number): void;
  export function expandSeries(value: unknown): any;
  export const SIDES: Side[];
  export function unpack(id: string): Promise<any>;
  export function teamName(side: Side): string;
  export function squad(side: Side): Player[];
  export function other(side: Side): Side;
  export function playerId(player: Player): string;
  export function has(player: Player, frame: number, flag: string): boolean;
  export function present(player: Player, frame: number): boolean;
  export function place(track: Track, frame: number): Place;
  export function glide(track: Track, time: number): Place;
  export function modeAt(frame: number): string;
  export function inPlay(frame: number): boolean;
  export function frameAt(cycle: number, stopped?: number): number;
}

declare module "state.js" {
  import type { Player, Side } from "match.js";
  export const state: {
    time: number;
    frame: number;
    playing: boolean;
    speed: number;
    zoom: number;
    tab: string;
    player: Player | null;
    coach: Side | null;
    [other: string]: any;
  };
  export const opened: URLSearchParams;
  export function watch(keys: string[] | null, redraw: () => unknown): void;
  export function update(changes: Partial<typeof state>): void;
  export function seek(time: number): void;
  export function choose(player: Player | null): void;
}

declare module "controls.js" {
  export const transport: { togglePlay(): void; step(frames: number): void };
  export function pause(): void;
  export function offerSpeed(value: number, label?: string): void;
}

declare module "pitch.js" {
  import type { Moving, Player } from "match.js";
  type Handle = import("drag.js").Handle;
  export const dragging: { of(track: Player | Moving): Pick<Handle, "move" | "drop"> };
}
