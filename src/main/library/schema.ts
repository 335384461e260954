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

/** One of a run's figures, or NULL where `encodeJson` has wrapped a NaN or an infinity. */
function finite(path: string): string {
  return `CASE WHEN json_type(figures, '${path}') IN ('real', 'integer') THEN json_extract(figures, '${path}') END`
}

/** Entry k takes a library from format k to format k + 1. A released entry is never changed. */
export const MIGRATIONS: readonly string[] = [FORMAT_1]
