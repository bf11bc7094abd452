CREATE TABLE "column_chunks" (
	"study_id" integer NOT NULL,
	"owner" text NOT NULL,
	"variable" text NOT NULL,
	"chunk" integer NOT NULL,
	"data" "bytea" NOT NULL,
	"since" integer NOT NULL,
	"until" integer,
	CONSTRAINT "column_chunks_pk" PRIMARY KEY("study_id","owner","variable","chunk","since")
);
--> statement-breakpoint
CREATE TABLE "endpoints" (
	"study_id" integer NOT NULL,
	"name" text NOT NULL,
	"definition" jsonb NOT NULL,
	"since" integer NOT NULL,
	"until" integer,
	CONSTRAINT "endpoints_study_id_name_since_pk" PRIMARY KEY("study_id","name","since")
);
--> statement-breakpoint
CREATE TABLE "events" (
	"study_id" integer NOT NULL,
	"position" integer NOT NULL,
	"patient" integer NOT NULL,
	"type" text NOT NULL,
	"date" date NOT NULL,
	"since" integer NOT NULL,
	"until" integer,
	CONSTRAINT "events_study_id_position_since_pk" PRIMARY KEY("study_id","position","since")
);
--> statement-breakpoint
CREATE TABLE "index_steps" (
	"content_hash" text NOT NULL,
	"name" text NOT NULL,
	"arguments" text NOT NULL,
	"version" integer NOT NULL,
	"data" "bytea" NOT NULL,
	CONSTRAINT "index_steps_content_hash_name_arguments_version_pk" PRIMARY KEY("content_hash","name","arguments","version")
);
--> statement-breakpoint
CREATE TABLE "index_values" (
	"content_hash" text NOT NULL,
	"name" text NOT NULL,
	"arguments" text NOT NULL,
	"version" integer NOT NULL,
	"value" double precision,
	"missing_because" text,
	CONSTRAINT "index_values_content_hash_name_arguments_version_pk" PRIMARY KEY("content_hash","name","arguments","version")
);
--> statement-breakpoint
CREATE TABLE "locks" (
	"study_id" integer NOT NULL,
	"name" text NOT NULL,
	"revision" integer NOT NULL,
	"index_versions" jsonb NOT NULL,
	CONSTRAINT "locks_study_id_name_pk" PRIMARY KEY("study_id","name")
);
--> statement-breakpoint
CREATE TABLE "patients" (
	"study_id" integer NOT NULL,
	"position" integer NOT NULL,
	"key" text NOT NULL,
	"since" integer NOT NULL,
	CONSTRAINT "patients_study_id_position_pk" PRIMARY KEY("study_id","position"),
	CONSTRAINT "patients_study_id_key_unique" UNIQUE("study_id","key")
);
--> statement-breakpoint
CREATE TABLE "recording_chunks" (
	"content_hash" text NOT NULL,
	"chunk" integer NOT NULL,
	"data" "bytea" NOT NULL,
	CONSTRAINT "recording_chunks_content_hash_chunk_pk" PRIMARY KEY("content_hash","chunk")
);
--> statement-breakpoint
CREATE TABLE "recording_contents" (
	"hash" text PRIMARY KEY NOT NULL,
	"layout" jsonb
);
--> statement-breakpoint
CREATE TABLE "recordings" (
	"study_id" integer NOT NULL,
	"position" integer NOT NULL,
	"patient" integer NOT NULL,
	"visit" text,
	"label" text NOT NULL,
	"kind" text NOT NULL,
	"content_hash" text NOT NULL,
	"byte_length" double precision NOT NULL,
	"chunk_count" integer NOT NULL,
	"duration_seconds" double precision NOT NULL,
	"sampling_rate" double precision,
	"sex" text,
	"min_rr" double precision,
	"max_rr" double precision,
	"beat_corrections" jsonb,
	"since" integer NOT NULL,
	"until" integer,
	CONSTRAINT "recordings_study_id_position_since_pk" PRIMARY KEY("study_id","position","since")
);
--> statement-breakpoint
CREATE TABLE "revisions" (
	"id" integer PRIMARY KEY NOT NULL,
	"study_id" integer NOT NULL,
	"author" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"summary" text NOT NULL,
	"patient_count" integer NOT NULL,
	"recordings_revision" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "studies" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "studies_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"key" text NOT NULL,
	"name" text NOT NULL,
	"identified_by" text,
	CONSTRAINT "studies_key_unique" UNIQUE("key")
);
--> statement-breakpoint
CREATE TABLE "subgroups" (
	"study_id" integer NOT NULL,
	"name" text NOT NULL,
	"condition" text NOT NULL,
	"since" integer NOT NULL,
	"until" integer,
	CONSTRAINT "subgroups_study_id_name_since_pk" PRIMARY KEY("study_id","name","since")
);
--> statement-breakpoint
CREATE TABLE "variables" (
	"study_id" integer NOT NULL,
	"owner" text NOT NULL,
	"name" text NOT NULL,
	"position" integer NOT NULL,
	"type" text NOT NULL,
	"label" text,
	"unit" text,
	"levels" jsonb,
	"levels_declared" boolean NOT NULL,
	"expression" text,
	"values_revision" integer NOT NULL,
	"since" integer NOT NULL,
	"until" integer,
	CONSTRAINT "variables_study_id_owner_name_since_pk" PRIMARY KEY("study_id","owner","name","since")
);
--> statement-breakpoint
CREATE TABLE "visits" (
	"study_id" integer NOT NULL,
	"position" integer NOT NULL,
	"patient" integer NOT NULL,
	"name" text NOT NULL,
	"since" integer NOT NULL,
	"until" integer,
	CONSTRAINT "visits_study_id_position_since_pk" PRIMARY KEY("study_id","position","since")
);
--> statement-breakpoint
ALTER TABLE "column_chunks" ADD CONSTRAINT "column_chunks_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "endpoints" ADD CONSTRAINT "endpoints_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "events" ADD CONSTRAINT "events_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "index_steps" ADD CONSTRAINT "index_steps_content_hash_recording_contents_hash_fk" FOREIGN KEY ("content_hash") REFERENCES "public"."recording_contents"("hash") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "index_values" ADD CONSTRAINT "index_values_content_hash_recording_contents_hash_fk" FOREIGN KEY ("content_hash") REFERENCES "public"."recording_contents"("hash") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "locks" ADD CONSTRAINT "locks_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "locks" ADD CONSTRAINT "locks_revision_revisions_id_fk" FOREIGN KEY ("revision") REFERENCES "public"."revisions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recording_chunks" ADD CONSTRAINT "recording_chunks_content_hash_recording_contents_hash_fk" FOREIGN KEY ("content_hash") REFERENCES "public"."recording_contents"("hash") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recordings" ADD CONSTRAINT "recordings_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recordings" ADD CONSTRAINT "recordings_content_hash_recording_contents_hash_fk" FOREIGN KEY ("content_hash") REFERENCES "public"."recording_contents"("hash") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "revisions" ADD CONSTRAINT "revisions_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subgroups" ADD CONSTRAINT "subgroups_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "variables" ADD CONSTRAINT "variables_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visits" ADD CONSTRAINT "visits_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "events_study_id_patient_index" ON "events" USING btree ("study_id","patient");--> statement-breakpoint
CREATE INDEX "recordings_study_id_patient_index" ON "recordings" USING btree ("study_id","patient");--> statement-breakpoint
CREATE INDEX "revisions_study_id_id_index" ON "revisions" USING btree ("study_id","id");--> statement-breakpoint
CREATE INDEX "visits_study_id_patient_index" ON "visits" USING btree ("study_id","patient");