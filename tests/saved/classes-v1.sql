BEGIN TRANSACTION;
CREATE TABLE classes (
        code TEXT PRIMARY KEY, invite TEXT NOT NULL UNIQUE, teacher TEXT NOT NULL UNIQUE,
        chores TEXT NOT NULL, expires REAL NOT NULL, on_network INTEGER NOT NULL, port INTEGER,
        stage TEXT NOT NULL, rule TEXT NOT NULL, locked INTEGER NOT NULL DEFAULT 0, question TEXT,
        version INTEGER NOT NULL DEFAULT 0, epoch INTEGER NOT NULL DEFAULT 0);
INSERT INTO "classes" VALUES('NHXJ84','sample-invite','sample-teacher','["Mop", "Cook", "Bins"]',1000.0,0,NULL,'results','three-quarters',0,'{"id": "q", "text": "In?", "answer": null}',1,1);
CREATE TABLE outcomes (
        code TEXT NOT NULL REFERENCES classes ON DELETE CASCADE, costs TEXT NOT NULL,
        rule TEXT NOT NULL, outcome TEXT NOT NULL, PRIMARY KEY (code, rule, costs));
INSERT INTO "outcomes" VALUES('NHXJ84','7d185b0859cc4ce64f4cb023324936cc2a95517b16184a1bc94f174c24a711bb','three-quarters','{"d": 2, "members": [{"chores": [1], "met_d": 3, "threshold": "3", "lightest_other": 0, "envies": true, "ef1": true}, {"chores": [0, 2], "met_d": 3, "threshold": "5", "lightest_other": 0, "envies": true, "ef1": false}, {"chores": [], "met_d": 3, "threshold": "9", "lightest_other": 2, "envies": false, "ef1": true}]}');
CREATE TABLE students (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        code TEXT NOT NULL REFERENCES classes ON DELETE CASCADE,
        token_digest TEXT UNIQUE, name TEXT NOT NULL, costs TEXT NOT NULL,
        simulated INTEGER NOT NULL DEFAULT 0, removed INTEGER NOT NULL DEFAULT 0, household INTEGER,
        split TEXT, voted_on TEXT, vote TEXT);
INSERT INTO "students" VALUES(1,'NHXJ84','3ba3f5f43b92602683c19aee62a20342b084dd5971ddd33808d81a328879a547','Ana','[3, 1, 2]',0,0,1,'[0, 1, 2]','q','Yes');
INSERT INTO "students" VALUES(2,'NHXJ84','bdb339768bc5e4fecbe55a442056919b2b325907d49bcbf3bf8de13781996a83','Ben','[1, 5, 4]',0,0,1,NULL,NULL,NULL);
INSERT INTO "students" VALUES(3,'NHXJ84','cd93782b7fb95559de14f738b65988af85d41dc1565f7c7d1ed2d035665b519c','Chloé','[2, 2, 9]',0,0,1,NULL,NULL,NULL);
CREATE INDEX by_household ON students (code, household);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('students',3);
COMMIT;
PRAGMA user_version=1;
