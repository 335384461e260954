import { FORMAT_3 } from './format-3'

/** Marks a SQLite file as a Subgrad library: "SUBG". */
export const APPLICATION_ID = 0x53554247

const FORMAT_1 = `
CREATE TABLE runs (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  kind TEXT NOT NULL,
  created_at TEXT NOT NULL,
  made_by TEXT NOT NULL,
  status TEXT NOT NULL,
  message TEXT,
  formula TEXT NOT NULL,
  tags TEXT NOT NULL,
  notes TEXT NOT NULL,
  -- The figures of the history as JSON, which keeps NaN and infinity. The columns after it sort, and hold NULL for those.
  figures TEXT NOT NULL,
  setting TEXT,
  iterations INTEGER NOT NULL,
  seconds REAL,
  best REAL,
  gap REAL,
  guarantee REAL,
  -- Equal for experiments that give the same result. A run is settled when running it again would change nothing.
  fingerprint TEXT NOT NULL,
  settled INTEGER NOT NULL DEFAULT 0,
  sweep_id TEXT,
  -- The name of the lock that the running process holds.
  owner TEXT,
  stop_requested INTEGER NOT NULL DEFAULT 0,
  deleted_at TEXT
);
CREATE INDEX runs_by_time ON runs (created_at);
CREATE INDEX runs_by_fingerprint ON runs (fingerprint);
CREATE INDEX runs_by_owner ON runs (owner) WHERE owner IS NOT NULL;
CREATE INDEX deleted_runs ON runs (deleted_at) WHERE deleted_at IS NOT NULL;

-- Apart from runs, so that the history reads few pages.
CREATE TABLE run_details (
  id TEXT PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  experiment TEXT NOT NULL,
  files TEXT NOT NULL,
  outcome TEXT,
  curves BLOB
);

CREATE TABLE sweeps (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  fields TEXT NOT NULL,
  total INTEGER NOT NULL,
  owner TEXT,
  experiment TEXT NOT NULL,
  files TEXT NOT NULL
);

CREATE TABLE sweep_points (
  sweep_id TEXT NOT NULL REFERENCES sweeps ON DELETE CASCADE,
  position INTEGER NOT NULL,
  -- Field path → value.
  point TEXT NOT NULL,
  fingerprint TEXT,
  refusal TEXT,
  PRIMARY KEY (sweep_id, position)
) WITHOUT ROWID;

CREATE TABLE problems (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  saved_at TEXT NOT NULL,
  experiment TEXT NOT NULL,
  files TEXT NOT NULL
);

CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE known_references (key TEXT PRIMARY KEY, value TEXT NOT NULL);

CREATE TABLE files (hash TEXT PRIMARY KEY, complete INTEGER NOT NULL, used_at TEXT NOT NULL);
CREATE TABLE file_chunks (
  hash TEXT NOT NULL REFERENCES files ON DELETE CASCADE,
  position INTEGER NOT NULL,
  bytes BLOB NOT NULL,
  PRIMARY KEY (hash, position)
);

-- Each point of a sweep with its run: a settled one if there is one, else the sweep's latest attempt.
CREATE VIEW point_runs AS
SELECT p.*, coalesce(
  (SELECT id FROM runs r WHERE r.fingerprint = p.fingerprint AND settled AND deleted_at IS NULL ORDER BY created_at),
  (SELECT id FROM runs r WHERE r.fingerprint = p.fingerprint AND r.sweep_id = p.sweep_id AND deleted_at IS NULL
   ORDER BY created_at DESC)
) AS run_id
FROM sweep_points p;

-- The two public views. Later formats may add columns to them, and change nothing else.
CREATE VIEW results AS
SELECT id, name, kind, created_at, made_by, status, message, setting, iterations, seconds, best, gap, guarantee,
  (SELECT key FROM json_each(figures, '$.applying') ORDER BY value LIMIT 1) AS bound,
  coalesce(json_extract(figures, '$.asserted'), 0) AS asserted,
  ${finite('$.bestGap')} AS best_gap,
  ${finite('$.certificate.lower')} AS lower,
  ${finite('$.certificate.upper')} AS upper,
  tags, notes, experiment, outcome AS result
FROM runs JOIN run_details USING (id)
WHERE deleted_at IS NULL;

CREATE VIEW sweep_results AS
SELECT p.sweep_id, s.name AS sweep_name, p.position, p.point, results.*
FROM point_runs p JOIN sweeps s ON s.id = p.sweep_id JOIN results ON results.id = p.run_id;
`

/** The figures gain the certified gap, and what else the history shows and filters by. */
const FORMAT_2 = `
ALTER TABLE runs ADD COLUMN certified_gap REAL;
ALTER TABLE runs ADD COLUMN method TEXT;
ALTER TABLE runs ADD COLUMN format TEXT;
-- The largest measured, of either player.
ALTER TABLE runs ADD COLUMN subgradient_error REAL;
ALTER TABLE runs ADD COLUMN projection_error REAL;
ALTER TABLE runs ADD COLUMN inexactness_error REAL;
CREATE INDEX runs_by_sweep ON runs (sweep_id) WHERE sweep_id IS NOT NULL;

UPDATE runs SET
  certified_gap = CASE WHEN outcome ->> '$.status' != 'running' AND ${finite('$.certificate.upper')} >= ${finite('$.certificate.lower')}
    THEN (figures ->> '$.certificate.upper') - (figures ->> '$.certificate.lower') END,
  method = CASE kind WHEN 'run' THEN coalesce(outcome ->> '$.method.kind', 'subgradient') END,
  format = CASE kind WHEN 'run'
    THEN coalesce(outcome ->> '$.arithmetic.format', experiment ->> '$.errors.arithmetic', 'float64') END,
  subgradient_error = ${largest('$.errors.subgradient')},
  projection_error = ${largest('$.errors.projection')},
  inexactness_error = ${largest('$.errors.inexactness')}
FROM run_details WHERE run_details.id = runs.id;

-- json_patch drops the members that are null, and -> copies a number digit for digit.
UPDATE runs SET figures = json_set(
  json_patch(figures, json_object(
    'bestGap', NULL,
    'unchecked', json(CASE outcome ->> '$.status' WHEN 'running' THEN 'true' END),
    'step', outcome -> '$.step',
    'gaps', json(CASE
      WHEN setting = 'game' THEN json_object(
        'dualityGap', figures -> '$.gap',
        'value', coalesce(
          abs((outcome ->> '$.observed.mean') - (outcome ->> '$.reference.value')),
          max((outcome ->> '$.observed.mean') - ${finite('$.certificate.lower')},
            ${finite('$.certificate.upper')} - (outcome ->> '$.observed.mean'))))
      WHEN setting IS NOT NULL THEN json_object('mean', figures -> '$.gap', 'best', figures -> '$.bestGap') END),
    'guaranteeOn', (
      SELECT CASE WHEN key IN ('sharpBest', 'anchored', 'smooth') THEN 'best'
        WHEN key IN ('contraction', 'accelerated') THEN 'last' WHEN setting != 'game' THEN 'mean'
        WHEN key IN ('sharp', 'extragradient') THEN 'dualityGap' ELSE 'value' END
      FROM json_each(figures, '$.applying') ORDER BY value LIMIT 1),
    'certificate', json_object('condition', CASE WHEN setting = 'unbounded' AND figures ->> '$.asserted'
      THEN 'if the constants that the run took on trust hold' ELSE figures ->> '$.certificate.condition' END))),
  '$.method', method, '$.format', format)
FROM run_details WHERE run_details.id = runs.id;

DROP VIEW sweep_results;
DROP VIEW results;

CREATE VIEW results AS
SELECT id, name, kind, created_at, made_by, status, message, setting, iterations, seconds, best, gap, guarantee,
  (SELECT key FROM json_each(figures, '$.applying') ORDER BY value LIMIT 1) AS bound,
  coalesce(json_extract(figures, '$.asserted'), 0) AS asserted,
  coalesce(${finite('$.gaps.best')}, ${finite('$.gaps.dualityGap')}) AS best_gap,
  ${finite('$.certificate.lower')} AS lower,
  ${finite('$.certificate.upper')} AS upper,
  tags, notes, experiment, outcome AS result,
  certified_gap,
  json_extract(figures, '$.certificate.condition') AS condition,
  json_extract(figures, '$.guaranteeOn') AS guarantee_on,
  (SELECT value FROM json_each(figures, '$.gaps')
   WHERE key = json_extract(figures, '$.guaranteeOn') AND type != 'object') AS limited_gap,
  method, format, ${finite('$.step.alpha')} AS step, subgradient_error, projection_error, inexactness_error
FROM runs JOIN run_details USING (id)
WHERE deleted_at IS NULL;

CREATE VIEW sweep_results AS
SELECT p.sweep_id, s.name AS sweep_name, p.position, p.point, results.*
FROM point_runs p JOIN sweeps s ON s.id = p.sweep_id JOIN results ON results.id = p.run_id;
`

/** One number, or the larger of the two players'. */
function largest(path: string): string {
  return `coalesce(${finite(path)}, max(${finite(`${path}[0]`)}, ${finite(`${path}[1]`)}))`
}

/** One of a run's figures, or NULL where `encodeJson` has wrapped a NaN or an infinity. */
function finite(path: string): string {
  return `CASE WHEN json_type(figures, '${path}') IN ('real', 'integer') THEN json_extract(figures, '${path}') END`
}

/** Entry k takes a library from format k to format k + 1. A released entry is never changed. */
export const MIGRATIONS: readonly string[] = [FORMAT_1, FORMAT_2, FORMAT_3]
