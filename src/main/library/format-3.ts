/** Which runs a sweep holds is stored, and a sweep can be deleted. Drafts and figures get tables of their own. */
export const FORMAT_3 = `
-- The one run that stands for the point. A run may stand for points of several sweeps.
ALTER TABLE sweep_points ADD COLUMN run_id TEXT REFERENCES runs ON DELETE SET NULL;
-- A sweep made the run, so it has a row of its own in the history only while no sweep holds it.
ALTER TABLE runs ADD COLUMN swept INTEGER NOT NULL DEFAULT 0;
-- The run was deleted along with its sweep, or the sweep along with its last run. It is restored in the same way.
ALTER TABLE runs ADD COLUMN deleted_along INTEGER NOT NULL DEFAULT 0;
ALTER TABLE sweeps ADD COLUMN deleted_along INTEGER NOT NULL DEFAULT 0;
ALTER TABLE sweeps ADD COLUMN deleted_at TEXT;
-- What each new run of the sweep is given.
ALTER TABLE sweeps ADD COLUMN tags TEXT NOT NULL DEFAULT '[]';
ALTER TABLE sweeps ADD COLUMN notes TEXT NOT NULL DEFAULT '';
ALTER TABLE problems ADD COLUMN tags TEXT NOT NULL DEFAULT '[]';

-- The run that the sweep's page showed, or else one that it would show if that run were restored.
UPDATE sweep_points AS p SET run_id = coalesce(
  (SELECT run_id FROM point_runs shown WHERE shown.sweep_id = p.sweep_id AND shown.position = p.position),
  (SELECT id FROM runs r WHERE r.fingerprint = p.fingerprint AND (settled OR r.sweep_id = p.sweep_id)
   ORDER BY settled DESC, created_at DESC));
CREATE INDEX points_by_run ON sweep_points (run_id);
UPDATE runs SET swept = 1 WHERE sweep_id IS NOT NULL;

-- A sweep's tags are those that all of its runs have.
UPDATE sweeps SET tags = (
  SELECT json_group_array(tag) FROM (
    SELECT each.value AS tag FROM runs r, json_each(r.tags) AS each WHERE r.sweep_id = sweeps.id AND r.deleted_at IS NULL
    GROUP BY tag HAVING count(*) = (SELECT count(*) FROM runs WHERE sweep_id = sweeps.id AND deleted_at IS NULL)));

UPDATE sweeps SET deleted_at = emptied.at, deleted_along = 1
FROM (
  SELECT p.sweep_id, max(r.deleted_at) AS at FROM sweep_points p JOIN runs r ON r.id = p.run_id
  GROUP BY p.sweep_id HAVING count(*) = count(r.deleted_at)) AS emptied
WHERE emptied.sweep_id = sweeps.id;

DROP VIEW sweep_results;
DROP VIEW point_runs;
DROP INDEX runs_by_sweep;
ALTER TABLE runs DROP COLUMN sweep_id;
ALTER TABLE sweep_points DROP COLUMN fingerprint;

CREATE VIEW sweep_results AS
SELECT p.sweep_id, s.name AS sweep_name, p.position, p.point, results.*
FROM sweep_points p JOIN sweeps s ON s.id = p.sweep_id JOIN results ON results.id = p.run_id
WHERE s.deleted_at IS NULL ORDER BY p.sweep_id, p.position;

CREATE TABLE saved_figures (id TEXT PRIMARY KEY, name TEXT NOT NULL, saved_at TEXT NOT NULL, settings TEXT NOT NULL);

-- What the editors of the workbench's tabs hold. A draft is changed if it has edits that are in no run or saved problem.
CREATE TABLE drafts (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  saved_at TEXT NOT NULL,
  changed INTEGER NOT NULL,
  files TEXT NOT NULL,
  state TEXT NOT NULL
);
INSERT INTO drafts
SELECT key, coalesce(value ->> '$.draft.experiment.name', 'Untitled'), strftime('%Y-%m-%dT%H:%M:%fZ'),
  coalesce(value ->> '$.changed', 0), coalesce(value -> '$.draft.files', '{}'), value
FROM preferences WHERE key = 'draft' AND value -> '$.draft.experiment.problem' IS NOT NULL;
DELETE FROM preferences WHERE key = 'draft';
`
