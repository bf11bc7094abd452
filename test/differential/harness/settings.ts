/** For a wider search: `DIFFERENTIAL_SEED=7 DIFFERENTIAL_SCALE=10 npx vitest run --project differential`. */
export const SEED = process.env.DIFFERENTIAL_SEED ?? "1";
export const SCALE = Number(process.env.DIFFERENTIAL_SCALE ?? 1);
export const TIMEOUT = 600_000;
