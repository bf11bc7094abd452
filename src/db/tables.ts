import { type SQL, sql } from "drizzle-orm";
import {
  boolean,
  customType,
  date,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
  unique,
} from "drizzle-orm/pg-core";

// PGlite takes a large value several times faster as base64 than as a bytea parameter.
const bytea = customType<{ data: Uint8Array; driverData: SQL }>({
  dataType: () => "bytea",
  toDriver: (bytes) =>
    sql`decode(${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64")}, 'base64')`,
});

/** A row holds from revision `since` up to, but not at, `until`. Setting `until` is the only update there is. */
const lifetime = { since: integer().notNull(), until: integer() };

export const studies = pgTable("studies", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  key: text().notNull().unique(),
  name: text().notNull(),
  /** How the first patient table told its patients apart; null until there is one. */
  identifiedBy: text("identified_by", { enum: ["row", "identifier"] }),
});

const inStudy = {
  studyId: integer("study_id")
    .notNull()
    .references(() => studies.id),
};

export const revisions = pgTable(
  "revisions",
  {
    /** Numbered across the database, in commit order. */
    id: integer().primaryKey(),
    ...inStudy,
    author: text().notNull(),
    createdAt: timestamp("created_at", { withTimezone: true }).notNull(),
    summary: text().notNull(),
    patientCount: integer("patient_count").notNull(),
    /** The last revision that changed the study's recordings. Cached index columns outlive all others. */
    recordingsRevision: integer("recordings_revision").notNull(),
  },
  (table) => [index().on(table.studyId, table.id)],
);

/** Patients, visits, events and recordings each have a `position` in their study: from 0, in the order of import. */
export const patients = pgTable(
  "patients",
  {
    // No foreign key: checking one for each row would take most of an import's time.
    studyId: integer("study_id").notNull(),
    position: integer().notNull(),
    key: text().notNull(),
    since: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.studyId, table.position] }), unique().on(table.studyId, table.key)],
);

const ofPatient = { ...inStudy, position: integer().notNull(), patient: integer().notNull() };

export const visits = pgTable("visits", { ...ofPatient, name: text().notNull(), ...lifetime }, (table) => [
  primaryKey({ columns: [table.studyId, table.position, table.since] }),
  index().on(table.studyId, table.patient),
]);

export const events = pgTable(
  "events",
  { ...ofPatient, type: text().notNull(), date: date().notNull(), ...lifetime },
  (table) => [
    primaryKey({ columns: [table.studyId, table.position, table.since] }),
    index().on(table.studyId, table.patient),
  ],
);

/** The kind of row that a variable describes. */
const owner = text({ enum: ["patient", "visit", "event"] }).notNull();

export const variables = pgTable(
  "variables",
  {
    ...inStudy,
    owner,
    name: text().notNull(),
    position: integer().notNull(),
    type: text({ enum: ["number", "logical", "date", "category", "text"] }).notNull(),
    label: text(),
    unit: text(),
    levels: jsonb().$type<string[]>(),
    levelsDeclared: boolean("levels_declared").notNull(),
    /** Set for a derived variable, which has no stored values. */
    expression: text(),
    /** The last revision that changed its values. Its cached column outlives all others. */
    valuesRevision: integer("values_revision").notNull(),
    ...lifetime,
  },
  (table) => [primaryKey({ columns: [table.studyId, table.owner, table.name, table.since] })],
);

/** A variable's values for a run of positions; see column-chunks.ts. A chunk with no value at all is absent. */
export const columnChunks = pgTable(
  "column_chunks",
  { ...inStudy, owner, variable: text().notNull(), chunk: integer().notNull(), data: bytea().notNull(), ...lifetime },
  (table) => [
    primaryKey({
      name: "column_chunks_pk",
      columns: [table.studyId, table.owner, table.variable, table.chunk, table.since],
    }),
  ],
);

export const subgroups = pgTable(
  "subgroups",
  { ...inStudy, name: text().notNull(), condition: text().notNull(), ...lifetime },
  (table) => [primaryKey({ columns: [table.studyId, table.name, table.since] })],
);

export const endpoints = pgTable(
  "endpoints",
  { ...inStudy, name: text().notNull(), definition: jsonb().notNull(), ...lifetime },
  (table) => [primaryKey({ columns: [table.studyId, table.name, table.since] })],
);

export const locks = pgTable(
  "locks",
  {
    ...inStudy,
    name: text().notNull(),
    revision: integer()
      .notNull()
      .references(() => revisions.id),
    indexVersions: jsonb("index_versions").$type<Record<string, number>>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.studyId, table.name] })],
);

/** What was recorded, apart from whose it is. It is immutable, and stored once however often it is imported. */
export const recordingContents = pgTable("recording_contents", {
  /** SHA-256 of the chunks before any compression, and of the layout, in hex. */
  hash: text().primaryKey(),
  /** What a reader needs to find a stretch among the chunks, such as a waveform's leads and sampling rate. */
  layout: jsonb(),
});

const ofContent = {
  contentHash: text("content_hash")
    .notNull()
    .references(() => recordingContents.hash, { onDelete: "cascade" }),
};

export const recordingChunks = pgTable(
  "recording_chunks",
  { ...ofContent, chunk: integer().notNull(), data: bytea().notNull() },
  (table) => [primaryKey({ columns: [table.contentHash, table.chunk] })],
);

export const recordings = pgTable(
  "recordings",
  {
    ...ofPatient,
    visit: text(),
    label: text().notNull(),
    kind: text({ enum: ["RR", "ECG", "RNVG"] }).notNull(),
    contentHash: text("content_hash")
      .notNull()
      .references(() => recordingContents.hash),
    byteLength: doublePrecision("byte_length").notNull(),
    chunkCount: integer("chunk_count").notNull(),
    durationSeconds: doublePrecision("duration_seconds").notNull(),
    /** In Hz, for a waveform. */
    samplingRate: doublePrecision("sampling_rate"),
    /** As the file's header gives it. */
    sex: text({ enum: ["MALE", "FEMALE"] }),
    minRr: doublePrecision("min_rr"),
    maxRr: doublePrecision("max_rr"),
    /** A reviewer's changes to the detected beats, as ascending sample numbers. */
    beatCorrections: jsonb("beat_corrections").$type<{ added: number[]; removed: number[] }>(),
    ...lifetime,
  },
  (table) => [
    primaryKey({ columns: [table.studyId, table.position, table.since] }),
    index().on(table.studyId, table.patient),
  ],
);

const computation = {
  ...ofContent,
  name: text().notNull(),
  /** Canonical JSON, with the recording's beat limits and corrections filled in where they apply. */
  arguments: text().notNull(),
  version: integer().notNull(),
};

export const indexValues = pgTable(
  "index_values",
  { ...computation, value: doublePrecision(), missingBecause: text("missing_because") },
  (table) => [primaryKey({ columns: [table.contentHash, table.name, table.arguments, table.version] })],
);

/** Costly results that several indices share, such as the beats of an ECG. */
export const indexSteps = pgTable("index_steps", { ...computation, data: bytea().notNull() }, (table) => [
  primaryKey({ columns: [table.contentHash, table.name, table.arguments, table.version] }),
]);
