SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA apalis;
CREATE EXTENSION IF NOT EXISTS hstore WITH SCHEMA public;
CREATE EXTENSION IF NOT EXISTS pgcrypto WITH SCHEMA public;
CREATE FUNCTION apalis.generate_ulid() RETURNS text
    LANGUAGE plpgsql
    AS $$
DECLARE
  -- Crockford's Base32
  encoding   BYTEA = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
  timestamp  BYTEA = E'\\000\\000\\000\\000\\000\\000';
  output     TEXT = '';
  unix_time  BIGINT;
  ulid       BYTEA;
  rand       BYTEA;
BEGIN
  -- 6 timestamp bytes
  unix_time = (EXTRACT(EPOCH FROM CLOCK_TIMESTAMP()) * 1000)::BIGINT;
  timestamp = SET_BYTE(timestamp, 0, (unix_time >> 40)::BIT(8)::INTEGER);
  timestamp = SET_BYTE(timestamp, 1, (unix_time >> 32)::BIT(8)::INTEGER);
  timestamp = SET_BYTE(timestamp, 2, (unix_time >> 24)::BIT(8)::INTEGER);
  timestamp = SET_BYTE(timestamp, 3, (unix_time >> 16)::BIT(8)::INTEGER);
  timestamp = SET_BYTE(timestamp, 4, (unix_time >> 8)::BIT(8)::INTEGER);
  timestamp = SET_BYTE(timestamp, 5, unix_time::BIT(8)::INTEGER);
  -- 10 entropy bytes, taken from a core gen_random_uuid(). Bytes 1-6 and 11-14
  -- of the UUID are fully random (we skip the version/variant bytes at offsets
  -- 7 and 9), preserving the full 80 bits of ULID entropy.
  rand = uuid_send(gen_random_uuid());
  ulid = timestamp || substr(rand, 1, 6) || substr(rand, 11, 4);
  -- Encode the timestamp
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 0) & 224) >> 5));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 0) & 31)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 1) & 248) >> 3));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 1) & 7) << 2) | ((GET_BYTE(ulid, 2) & 192) >> 6)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 2) & 62) >> 1));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 2) & 1) << 4) | ((GET_BYTE(ulid, 3) & 240) >> 4)));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 3) & 15) << 1) | ((GET_BYTE(ulid, 4) & 128) >> 7)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 4) & 124) >> 2));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 4) & 3) << 3) | ((GET_BYTE(ulid, 5) & 224) >> 5)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 5) & 31)));
  -- Encode the entropy
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 6) & 248) >> 3));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 6) & 7) << 2) | ((GET_BYTE(ulid, 7) & 192) >> 6)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 7) & 62) >> 1));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 7) & 1) << 4) | ((GET_BYTE(ulid, 8) & 240) >> 4)));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 8) & 15) << 1) | ((GET_BYTE(ulid, 9) & 128) >> 7)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 9) & 124) >> 2));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 9) & 3) << 3) | ((GET_BYTE(ulid, 10) & 224) >> 5)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 10) & 31)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 11) & 248) >> 3));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 11) & 7) << 2) | ((GET_BYTE(ulid, 12) & 192) >> 6)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 12) & 62) >> 1));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 12) & 1) << 4) | ((GET_BYTE(ulid, 13) & 240) >> 4)));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 13) & 15) << 1) | ((GET_BYTE(ulid, 14) & 128) >> 7)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 14) & 124) >> 2));
  output = output || CHR(GET_BYTE(encoding, ((GET_BYTE(ulid, 14) & 3) << 3) | ((GET_BYTE(ulid, 15) & 224) >> 5)));
  output = output || CHR(GET_BYTE(encoding, (GET_BYTE(ulid, 15) & 31)));
  RETURN output;
END
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE apalis.jobs (
    job bytea NOT NULL,
    id text NOT NULL,
    job_type text NOT NULL,
    status text DEFAULT 'Pending'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    max_attempts integer DEFAULT 25 NOT NULL,
    run_at timestamp with time zone DEFAULT now() NOT NULL,
    last_result jsonb,
    lock_at timestamp with time zone,
    lock_by text,
    done_at timestamp with time zone,
    priority integer DEFAULT 0,
    idempotency_key text,
    metadata public.hstore
);
CREATE FUNCTION apalis.get_jobs(worker_id text, v_job_type text, v_job_count integer DEFAULT 5) RETURNS SETOF apalis.jobs
    LANGUAGE sql
    AS $$
    WITH jobs AS (
        SELECT id
        FROM apalis.jobs
        WHERE
            (
                status = 'Pending'
                OR (
                    status = 'Failed'
                    AND attempts < max_attempts
                )
            )
            AND run_at < now()
            AND job_type = v_job_type
        ORDER BY priority DESC, run_at ASC
        LIMIT v_job_count
        FOR UPDATE SKIP LOCKED
    )
    UPDATE apalis.jobs j
    SET
        status = 'Queued',
        lock_by = worker_id,
        lock_at = now()
    FROM jobs
    WHERE j.id = jobs.id
    RETURNING j.*;
$$;
CREATE FUNCTION apalis.notify_new_jobs() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    IF NEW.run_at <= now() THEN
        PERFORM pg_notify(
            'apalis::job::insert',
            json_build_object(
                'job_type', NEW.job_type,
                'id', NEW.id,
                'run_at', NEW.run_at
            )::text
        );
    END IF;
    RETURN NEW;
END;
$$;
CREATE FUNCTION apalis.push_job(job_type text, job json DEFAULT NULL::json, status text DEFAULT 'Pending'::text, run_at timestamp with time zone DEFAULT now(), max_attempts integer DEFAULT 25, priority integer DEFAULT 0) RETURNS apalis.jobs
    LANGUAGE plpgsql
    AS $$
        DECLARE
            v_job_row apalis.jobs;
            v_job_id text;
        BEGIN
        IF job_type is not NULL and length(job_type) > 512 THEN raise exception 'Job_type is too long (max length: 512).' USING errcode = 'APAJT';
        END IF;
        IF max_attempts < 1 THEN raise exception 'Job maximum attempts must be at least 1.' USING errcode = 'APAMA';
        end IF;
        SELECT
            apalis.generate_ulid() INTO v_job_id;
        INSERT INTO
            apalis.jobs
        VALUES
            (
                job,
                v_job_id,
                job_type,
                status,
                0,
                max_attempts,
                run_at,
                NULL,
                NULL,
                NULL,
                NULL,
                priority
            )
            returning * INTO v_job_row;
            RETURN v_job_row;
END;
$$;
CREATE TABLE apalis._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);
CREATE TABLE apalis.workers (
    id text NOT NULL,
    worker_type text NOT NULL,
    storage_name text NOT NULL,
    layers text DEFAULT ''::text NOT NULL,
    last_seen timestamp with time zone DEFAULT now() NOT NULL,
    started_at timestamp with time zone
);
CREATE TABLE public._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);
CREATE TABLE public.api_keys (
    id text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    hash text NOT NULL,
    created_at bigint NOT NULL,
    revoked_at bigint
);
CREATE TABLE public.challenges (
    id text NOT NULL,
    owner text NOT NULL,
    created_at bigint NOT NULL,
    bytes bigint NOT NULL,
    graph_id text,
    settings text NOT NULL
);
CREATE TABLE public.chunks (
    job_id text NOT NULL,
    number bigint NOT NULL,
    first_trial bigint NOT NULL,
    trials bigint NOT NULL,
    attempts bigint NOT NULL
);
CREATE TABLE public.entries (
    id text NOT NULL,
    owner text NOT NULL,
    created_at bigint NOT NULL,
    challenge_id text NOT NULL,
    name text NOT NULL
);
CREATE TABLE public.graph_data (
    id text NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.graphs (
    id text NOT NULL,
    owner text NOT NULL,
    created_at bigint NOT NULL,
    bytes bigint NOT NULL,
    name text NOT NULL,
    shared bigint NOT NULL,
    facts text NOT NULL
);
CREATE TABLE public.investigation_answers (
    id text NOT NULL,
    investigation_id text NOT NULL,
    place bigint NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.investigation_data (
    id text NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.investigations (
    id text NOT NULL,
    owner text NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    bytes bigint NOT NULL,
    settings text NOT NULL
);
CREATE TABLE public.job_states (
    id text NOT NULL,
    owner text NOT NULL,
    created_at bigint NOT NULL,
    started_at bigint,
    finished_at bigint,
    bytes bigint NOT NULL,
    kind text NOT NULL,
    status text NOT NULL,
    graph_id text,
    work text NOT NULL,
    state text NOT NULL,
    error text
);
CREATE TABLE public.marks (
    name text NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.receipts (
    owner text NOT NULL,
    idempotency_key text NOT NULL,
    fingerprint text NOT NULL,
    response text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.session_answers (
    session_id text NOT NULL,
    finish bigint NOT NULL,
    start bigint NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.session_data (
    id text NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.sessions (
    id text NOT NULL,
    owner text NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    bytes bigint NOT NULL,
    settings text NOT NULL,
    budget bigint NOT NULL,
    spent bigint NOT NULL,
    outcome text,
    correct bigint,
    entry_id text,
    baselines bigint,
    CONSTRAINT sessions_check CHECK ((spent <= budget))
);
CREATE TABLE public.worker_loads (
    id text NOT NULL,
    threads bigint NOT NULL,
    trials_per_hour bigint NOT NULL,
    seen_at bigint NOT NULL
);
INSERT INTO apalis._sqlx_migrations VALUES (20220530084123, 'jobs workers', '2026-12-20 03:21:01.545008+00', true, '\xd0839c6f57a379769dc27ccd581feb3d2709239c8f138e05271c9e3c760c4517a78a4d8912ab3d63b074b28d15ec74e9', 70103586);
INSERT INTO apalis._sqlx_migrations VALUES (20220709210445, 'add job fn', '2026-12-20 03:21:01.61786+00', true, '\x14f906e53a627f1b27996e74e8e69dbc29ee70519e7af4f0032a27c75ed706a34af8bafecc8f8572855f314cbc5a7ba9', 10462292);
INSERT INTO apalis._sqlx_migrations VALUES (20230330210841, 'replace add job fn', '2026-12-20 03:21:01.641978+00', true, '\xd9b6e57e6de60db1647e2447cf36bf0eafbec266f1d482bd196affc97617efbc4c07bad826706c7b3a0b3960cf9f727b', 33340338);
INSERT INTO apalis._sqlx_migrations VALUES (20230408110421, 'drop old push job', '2026-12-20 03:21:01.682527+00', true, '\x3656a91fe9c652ca23df775a601409a9252357f47088d6bcf2025fda2dd67e50c99ad94d1d2ca569c91c343189c58e33', 8635115);
INSERT INTO apalis._sqlx_migrations VALUES (20230408234928, 'add get jobs fn ', '2026-12-20 03:21:01.695113+00', true, '\x176c3acaf1097ff45da76d4c746af766640027b6721a056b3fc3fcc4ab8192344920b4415e8dae46f5136ee223ed5f6b', 7980857);
INSERT INTO apalis._sqlx_migrations VALUES (20240225141841, 'replace add job fn remove jid', '2026-12-20 03:21:01.707104+00', true, '\xc53560b7a312915d696ed6c7e18bda478d9bf1278c4d59e3c53b47c45d8a903f089c728a5ff2e131cd5b629cdfe7d4cb', 11990147);
INSERT INTO apalis._sqlx_migrations VALUES (20250210092135, 'include failed in get jobs', '2026-12-20 03:21:01.723108+00', true, '\x810786bd8f1007bf523bec8ed9de0a9ae789e634e5434a1a5cc9c1b766bd758b4d37912ef390dcf95e8de23910eeef55', 15297900);
INSERT INTO apalis._sqlx_migrations VALUES (20250223193249, 'fix get jobs conditional', '2026-12-20 03:21:01.743071+00', true, '\xcfda3f3d62b4122b6321af0e45ba162fd3ad5d07f95e4eefe858600551167e31454ebd57d45b62e880336fcfef3ef2a7', 7990506);
INSERT INTO apalis._sqlx_migrations VALUES (20250307001101, 'add job priority', '2026-12-20 03:21:01.755102+00', true, '\xb5d318f2da5e909d66db190f58b76ae52f6808733d2a88d180555430d28518fee783fb0ff1e1c37ed1dc79627abd9694', 12023529);
INSERT INTO apalis._sqlx_migrations VALUES (20250404160441, 'cleanup old push jobs fn', '2026-12-20 03:21:01.775063+00', true, '\x962242ef0971de54905cafbdefe26a3c1f32c1c52ef13b6937c2920445b1ce97cd2dcf7db9c293becc95dc55412e7a15', 8163801);
INSERT INTO apalis._sqlx_migrations VALUES (20250722071207, 'improve notify', '2026-12-20 03:21:01.785187+00', true, '\xb3a1f712f8fbdfe38004134d8f55e49857b764f3277f38dd9d13299d5e0afbc895005b62fa0355b8a0d8595a38be6db7', 13658435);
INSERT INTO apalis._sqlx_migrations VALUES (20251018164839, 'update result', '2026-12-20 03:21:01.803332+00', true, '\xe4e3d1efc77746e4db164b49017c90785613b35520da84f9a5a3f8981d60420d9dec3c94af9e8632ab711ffac7c1e199', 63920870);
INSERT INTO apalis._sqlx_migrations VALUES (20251018164912, 'add metadata', '2026-12-20 03:21:01.875067+00', true, '\x803a4510201392a36e20ef81c9b05230ffa734a292c875f87ea65bc73944642b1d260a38741c4bdb88c0096338c152c0', 8012847);
INSERT INTO apalis._sqlx_migrations VALUES (20251018165007, 'move to bytes', '2026-12-20 03:21:01.887068+00', true, '\xdcbb8181c56cc4b9511ddc940f81f5bb9420436d0f4edf1bc9978011324e6b8d5437c50830b8651e2168608d04977272', 60063196);
INSERT INTO apalis._sqlx_migrations VALUES (20251018165033, 'add started at', '2026-12-20 03:21:01.954929+00', true, '\x21b1264f3881a4cf4fb209ff2cc75c21946441691745d7cbc9ab1dd812a1e1c08648e47ea8b4de060784da581dab2246', 4148791);
INSERT INTO apalis._sqlx_migrations VALUES (20251018165056, 'queue jobs', '2026-12-20 03:21:01.963061+00', true, '\xdd02b7e9c23a7da0f71bff73b469c51b7305d1830e7f4bd6de083c11315e8492801e242755d9981381760a5ace6d8fe7', 8224655);
INSERT INTO apalis._sqlx_migrations VALUES (20251018165121, 'notify run at', '2026-12-20 03:21:01.978834+00', true, '\xa99e6c60687ec15c1bf8132763db63a0d9d18e1ee814527254fc95ee733e65bdf2f0ae64ca86cae0d1f232654d189fda', 3816448);
INSERT INTO apalis._sqlx_migrations VALUES (20251225090252, 'include primary keys', '2026-12-20 03:21:01.985202+00', true, '\xfd9f16bd772c5682ecb3f6b0a21efed5581a85316770ab8d620b38346e9319ae239ef784e8eb46735d6be735e7b3b5be', 17606690);
INSERT INTO apalis._sqlx_migrations VALUES (20260508093314, 'idempotency key', '2026-12-20 03:21:02.007035+00', true, '\xf2686534e1abbba2fcde715c1ca724e7937a4e1f49d6a9a462ed4f1c2e8b83518f4f78868a111d6451afba770207c2d0', 11841679);
INSERT INTO apalis._sqlx_migrations VALUES (20260605000000, 'confine generate ulid to apalis', '2026-12-20 03:21:02.023051+00', true, '\xc56dbd61156387934579af19b51ba95bd0cbe203f9528f0cd619c191730788858eca89044a7aa0622d308b9a3028e2c5', 15710435);
INSERT INTO apalis._sqlx_migrations VALUES (20260824233636, 'streamline indices', '2026-12-20 03:21:02.040233+00', true, '\x09c57f5bd9cce210564e8b12da0520289290ad729ef4205cdd55bd2a60ac85f889df8c23b20a4a01d959f0c8b5775a6d', 34917246);
INSERT INTO apalis._sqlx_migrations VALUES (20260826101335, 'metadata hstore', '2026-12-20 03:21:02.078061+00', true, '\xcc38c9e6fd38157b443f6dd584e322405d49dedfd3a60867604102078a99320f97279e6c244cb87f84152ab9be7d41be', 65064155);
INSERT INTO apalis._sqlx_migrations VALUES (20260902075949, 'remove pl in get jobs', '2026-12-20 03:21:02.14565+00', true, '\x0dc0483d69bf530508d451bec9346f7d14be68c37308b130910462d130cab0827eb2825d20072105c83ae3a66ed82c6b', 8891255);
INSERT INTO apalis.jobs VALUES ('\x7b226368756e6b223a7b226a6f62223a2230316132393137372d396535322d373134352d613933372d326439643531333536373133222c226e756d626572223a307d7d', '01MA8QF7MGW7VMNQ4JB3M7YW0R', 'whotold', 'Pending', 0, 25, '2026-12-20 03:21:05+00', NULL, NULL, NULL, NULL, 1, NULL, '');
INSERT INTO apalis.jobs VALUES ('\x7b226368756e6b223a7b226a6f62223a2230316132393137372d396535322d373134352d613933372d326439643531333536373133222c226e756d626572223a317d7d', '01MA8QF7MG04FR099NHBN8S9FC', 'whotold', 'Pending', 0, 25, '2026-12-20 03:21:05+00', NULL, NULL, NULL, NULL, 1, NULL, '');
INSERT INTO apalis.workers VALUES ('whotold-1c61126c-473c-463c-863c-0e71ef1eede9', 'whotold', 'PgStorage', 'tower::limit::concurrency::service::ConcurrencyLimit<apalis_core::worker::lifecycle::LifecycleService<apalis_core::task::task_fn::TaskFn<whotold::queue::worker::Shift::run::{{closure}}, whotold::queue::Task, ()>>>', '2026-12-20 03:21:04.259476+00', NULL);
INSERT INTO public._sqlx_migrations VALUES (1, 'initial', '2026-12-20 03:21:01.233372+00', true, '\xb2b1289517936b78b1321e041f7173fe89285d7ce786fadbca75ce6aa24e4d1157362d90842604d98ce4985517ffa753', 245434912);
INSERT INTO public.api_keys VALUES ('744d77d1-2c80-4e3c-83b4-a3062fba75e6', 'fixture', 'member', 'fbaa84a6a0a33c3623988e4f875973b6c9e510e9464f7e2bec0b0aa1eab65ace', 1797736862415, NULL);
INSERT INTO public.challenges VALUES ('01a29177-91e3-762b-83ed-7fd2406c7d8b', 'whotold', 1797736862179, 330, NULL, '{"name":"Hard: persistent liars","games":30,"assist":false,"rules":{"graph":{"kind":"scale_free","nodes":2000,"edges_per_node":1.5},"infected":400,"budget":40,"identity_truth":{"kind":"liars","share":0.2,"honest":0.95,"liar":0.1},"direction_truth":{"kind":"liars","share":0.2,"honest":0.95,"liar":0.1},"answer_mode":"persistent"}}');
INSERT INTO public.challenges VALUES ('01a29177-91e6-714f-ba80-7bc668ff9023', 'whotold', 1797736862182, 200, NULL, '{"name":"The paper''s","games":50,"assist":false,"rules":{"graph":{"kind":"regular_tree","degree":3},"infected":400,"budget":200,"identity_truth":0.7,"direction_truth":0.6,"answer_mode":"independent"}}');
INSERT INTO public.challenges VALUES ('01a29177-91e7-742c-bb4f-9c2e53ca6d61', 'whotold', 1797736862183, 191, NULL, '{"name":"Easy","games":10,"assist":false,"rules":{"graph":{"kind":"regular_tree","degree":3},"infected":50,"budget":30,"identity_truth":1.0,"direction_truth":0.9,"answer_mode":"independent"}}');
INSERT INTO public.challenges VALUES ('01a29177-9bef-72ef-8584-5a2f7dded96e', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736864751, 204, NULL, '{"name":"Untitled challenge","games":2,"assist":false,"rules":{"graph":{"kind":"regular_tree","degree":3},"infected":6,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"independent"}}');
INSERT INTO public.chunks VALUES ('01a29177-9e52-7145-a937-2d9d51356713', 0, 0, 1, 0);
INSERT INTO public.chunks VALUES ('01a29177-9e52-7145-a937-2d9d51356713', 1, 1, 1, 0);
INSERT INTO public.entries VALUES ('01a29177-9c10-7424-9533-2ed7d8d4839c', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736864784, '01a29177-9bef-72ef-8584-5a2f7dded96e', 'x');
INSERT INTO public.graph_data VALUES ('01a29177-9431-7331-954e-0d492d63b981', '\x000502010100000401010101010531323334350501010101010100045a6fc3ab');
INSERT INTO public.graph_data VALUES ('01a29177-9462-77d1-90ac-c1fb204781ac', '\x000602020101010007010201020301010000');
INSERT INTO public.graphs VALUES ('01a29177-9431-7331-954e-0d492d63b981', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736862769, 32, 'imported graph', 0, '{"nodes":5,"edges":4,"components":2,"largest_component":4,"warnings":["The graph has 2 components. A spread stays in one; the largest has 4 nodes."],"origin":{"kind":"import"},"import":{"format":"gml","compression":null,"member":null,"sheet":null,"encoding":"UTF-8","separator":null,"header":null,"columns":[],"available_columns":[],"sample_edges":[["1","2"],["2","3"],["3","1"],["3","4"]],"edge_records":4,"duplicates_merged":0,"self_loops_dropped":0,"directions_ignored":0,"weights_ignored":0}}');
INSERT INTO public.graphs VALUES ('01a29177-9462-77d1-90ac-c1fb204781ac', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736862818, 18, 'grid', 0, '{"nodes":6,"edges":7,"components":1,"largest_component":6,"warnings":[],"origin":{"kind":"generated","graph":{"kind":"grid","rows":2,"columns":3}},"import":null}');
INSERT INTO public.investigation_answers VALUES ('dc90e6c5-a95c-4541-a223-5c6420b17a23', '01a29177-952a-744b-8646-c6e6047af64c', 0, '\x00010000');
INSERT INTO public.investigation_answers VALUES ('118b5570-6200-456b-8d65-1cef0cdd965a', '01a29177-952a-744b-8646-c6e6047af64c', 1, '\x0001000202');
INSERT INTO public.investigation_answers VALUES ('edb13ff5-afa6-4793-8c13-c466066738a1', '01a29177-952a-744b-8646-c6e6047af64c', 2, '\x00010004');
INSERT INTO public.investigation_data VALUES ('01a29177-952a-744b-8646-c6e6047af64c', '\x0003020100030101010303020201043332313404010101010102045a6fc3ab01030101');
INSERT INTO public.investigations VALUES ('01a29177-952a-744b-8646-c6e6047af64c', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736863018, 1797736863054, 35, '{"name":null,"graph":{"kind":"stored","id":"01a29177-9431-7331-954e-0d492d63b981"},"infected":3,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"persistent","suspects":["1","2"],"cases_only":false,"warnings":[]}');
INSERT INTO public.job_states VALUES ('01a29177-95ab-73cc-a24e-6fb36f93414b', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736863147, 1797736863355, 1797736864710, 253, 'plan', 'succeeded', NULL, '{"plan":{"graph":{"kind":"regular_tree","degree":3},"infected":20,"answer_mode":"independent","trials":40,"seed":3073589706003684,"target":0.95,"max_budget":2000,"identity_truth":1.0,"direction_truth":0.8,"strategies":[{"name":"id_q","repetitions":1}]}}', '{"rounds":[{"trials":40,"cells":[{"trials":40,"detected":14,"spent":40,"distance":38,"repetitions":40,"pruned":0},{"trials":40,"detected":26,"spent":66,"distance":24,"repetitions":40,"pruned":0},{"trials":40,"detected":26,"spent":92,"distance":24,"repetitions":40,"pruned":0},{"trials":40,"detected":32,"spent":106,"distance":18,"repetitions":40,"pruned":0},{"trials":40,"detected":32,"spent":120,"distance":18,"repetitions":40,"pruned":0},{"trials":40,"detected":35,"spent":136,"distance":10,"repetitions":40,"pruned":0},{"trials":40,"detected":36,"spent":146,"distance":9,"repetitions":40,"pruned":0},{"trials":40,"detected":38,"spent":157,"distance":2,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0},{"trials":40,"detected":40,"spent":164,"distance":0,"repetitions":40,"pruned":0}]},{"trials":40,"cells":[{"trials":40,"detected":40,"spent":160,"distance":0,"repetitions":40,"pruned":0}]},{"trials":40,"cells":[{"trials":40,"detected":35,"spent":138,"distance":6,"repetitions":40,"pruned":0}]},{"trials":40,"cells":[{"trials":40,"detected":39,"spent":158,"distance":1,"repetitions":40,"pruned":0}]},{"trials":40,"cells":[{"trials":40,"detected":35,"spent":148,"distance":6,"repetitions":40,"pruned":0}]},{"trials":40,"cells":[{"trials":40,"detected":39,"spent":153,"distance":1,"repetitions":40,"pruned":0}]}],"unassigned":{"start":40,"end":40},"chunks_made":41,"cpu_micros":6230}', 'null');
INSERT INTO public.job_states VALUES ('01a29177-9e52-7145-a937-2d9d51356713', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736865362, NULL, NULL, 271, 'sweep', 'queued', NULL, '{"sweep":{"graph":{"kind":"scale_free","nodes":300,"edges_per_node":1.5},"infected":40,"answer_mode":"independent","trials":600,"seed":7,"budget":[10,40],"identity_truth":1.0,"direction_truth":[0.6,0.9],"strategies":[{"name":"id_q","repetitions":[1,3]},{"name":"sb_q"}]}}', '{"rounds":[{"trials":0,"cells":[]}],"unassigned":{"start":2,"end":600},"chunks_made":2,"cpu_micros":0}', NULL);
INSERT INTO public.job_states VALUES ('01a29177-9568-7215-b44f-cb91c80cc35f', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736863080, 1797736863136, 1797736863554, 235, 'sweep', 'succeeded', NULL, '{"sweep":{"graph":{"kind":"regular_tree","degree":3},"infected":20,"answer_mode":"independent","trials":40,"seed":3991386093900896,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"strategies":[{"name":"id_q","repetitions":1}]}}', '{"rounds":[{"trials":40,"cells":[{"trials":40,"detected":40,"spent":180,"distance":0,"repetitions":40,"pruned":0}]}],"unassigned":{"start":40,"end":40},"chunks_made":7,"cpu_micros":698}', 'null');
INSERT INTO public.marks VALUES ('ready-made challenges', '\x');
INSERT INTO public.session_answers VALUES ('01a29177-9486-70d3-84a7-17b64ba74666', 8, 0, '\x00080100010200020002020103000302000401040200');
INSERT INTO public.session_data VALUES ('01a29177-9486-70d3-84a7-17b64ba74666', '\x000602010100010005010402030106030303030303000008060708090a0b0c0d080303030303030303b5af8dad92c6930c0600050102030406000005010500');
INSERT INTO public.session_data VALUES ('01a29177-94bf-710a-8b88-805be2e53c1f', '\x0004010201000402010101040102030201043431333204010101010101045a6fc3ab000089d7bede9acee20104020301000402030202');
INSERT INTO public.session_data VALUES ('01a29177-9c2a-7544-927a-82acdaf9942f', '\x000601010102000005040202010106030303030303000008060708090a0b0c0d080303030303030303b58c96f5eef3e4080604030200050106040304040403');
INSERT INTO public.session_data VALUES ('01a29177-9c32-70ed-a15b-5439a8f169b2', '\x000601010201000005040402010206030303030303000008060708090a0b0c0d08030303030303030386e1a3d6f8ac8c0d0604020501030006040504050402');
INSERT INTO public.sessions VALUES ('01a29177-94bf-710a-8b88-805be2e53c1f', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736862911, 1797736862911, 54, '{"rules":{"graph":{"kind":"stored","id":"01a29177-9431-7331-954e-0d492d63b981"},"infected":"all","budget":200,"identity_truth":{"kind":"liars","share":0.5,"honest":0.9,"liar":0.1},"direction_truth":0.5,"answer_mode":"persistent"},"challenge":null}', 200, 0, NULL, NULL, NULL, NULL);
INSERT INTO public.sessions VALUES ('01a29177-9486-70d3-84a7-17b64ba74666', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736862854, 1797736862992, 63, '{"rules":{"graph":{"kind":"regular_tree","degree":3},"infected":6,"budget":200,"identity_truth":0.5,"direction_truth":0.8,"answer_mode":"independent"},"challenge":null}', 200, 8, '{"guess":"1","correct":false,"source":"0","distance":1}', 0, NULL, NULL);
INSERT INTO public.sessions VALUES ('01a29177-9c32-70ed-a15b-5439a8f169b2', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736864818, 1797736864818, 63, '{"rules":{"graph":{"kind":"regular_tree","degree":3},"infected":6,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"independent"},"challenge":{"id":"01a29177-9bef-72ef-8584-5a2f7dded96e","entry":"01a29177-9c10-7424-9533-2ed7d8d4839c","assist":false}}', 200, 0, NULL, NULL, '01a29177-9c10-7424-9533-2ed7d8d4839c', 7);
INSERT INTO public.sessions VALUES ('01a29177-9c2a-7544-927a-82acdaf9942f', '744d77d1-2c80-4e3c-83b4-a3062fba75e6', 1797736864810, 1797736864858, 63, '{"rules":{"graph":{"kind":"regular_tree","degree":3},"infected":6,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"independent"},"challenge":{"id":"01a29177-9bef-72ef-8584-5a2f7dded96e","entry":"01a29177-9c10-7424-9533-2ed7d8d4839c","assist":false}}', 200, 0, '{"guess":"0","correct":false,"source":"4","distance":1}', 0, '01a29177-9c10-7424-9533-2ed7d8d4839c', 7);
INSERT INTO public.worker_loads VALUES ('875bb47a-0367-4b1a-9cbb-64155e82025d', 0, 0, 1797736864886);
ALTER TABLE ONLY apalis._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY apalis.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY apalis.workers
    ADD CONSTRAINT workers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_hash_key UNIQUE (hash);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.challenges
    ADD CONSTRAINT challenges_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT chunks_pkey PRIMARY KEY (job_id, number);
ALTER TABLE ONLY public.entries
    ADD CONSTRAINT entries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.graph_data
    ADD CONSTRAINT graph_data_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.graphs
    ADD CONSTRAINT graphs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.investigation_answers
    ADD CONSTRAINT investigation_answers_investigation_id_place_key UNIQUE (investigation_id, place);
ALTER TABLE ONLY public.investigation_answers
    ADD CONSTRAINT investigation_answers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.investigation_data
    ADD CONSTRAINT investigation_data_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.investigations
    ADD CONSTRAINT investigations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.job_states
    ADD CONSTRAINT job_states_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.marks
    ADD CONSTRAINT marks_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.receipts
    ADD CONSTRAINT receipts_pkey PRIMARY KEY (owner, idempotency_key);
ALTER TABLE ONLY public.session_answers
    ADD CONSTRAINT session_answers_pkey PRIMARY KEY (session_id, finish);
ALTER TABLE ONLY public.session_data
    ADD CONSTRAINT session_data_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.worker_loads
    ADD CONSTRAINT worker_loads_pkey PRIMARY KEY (id);
CREATE INDEX idx_apalis_jobs_fetch_partial ON apalis.jobs USING btree (job_type, priority DESC, run_at) WHERE ((status = 'Pending'::text) OR ((status = 'Failed'::text) AND (attempts < max_attempts)));
CREATE INDEX idx_apalis_jobs_lock_by ON apalis.jobs USING btree (lock_by);
CREATE INDEX idx_apalis_workers_last_seen ON apalis.workers USING btree (last_seen);
CREATE INDEX idx_apalis_workers_worker_type ON apalis.workers USING btree (worker_type);
CREATE UNIQUE INDEX idx_jobs_idempotency_key ON apalis.jobs USING btree (job_type, idempotency_key);
CREATE INDEX lidx ON apalis.jobs USING btree (lock_by);
CREATE INDEX lsidx ON apalis.workers USING btree (last_seen);
CREATE UNIQUE INDEX unique_job_id ON apalis.jobs USING btree (id);
CREATE UNIQUE INDEX unique_worker_id ON apalis.workers USING btree (id);
CREATE INDEX wtidx ON apalis.workers USING btree (worker_type);
CREATE INDEX challenges_by_owner ON public.challenges USING btree (owner, id, bytes);
CREATE INDEX entries_by_challenge ON public.entries USING btree (challenge_id, id);
CREATE INDEX graphs_by_owner ON public.graphs USING btree (owner, id, bytes);
CREATE INDEX investigations_by_owner ON public.investigations USING btree (owner, id, bytes);
CREATE INDEX job_states_by_owner ON public.job_states USING btree (owner, id, bytes);
CREATE INDEX job_states_by_status ON public.job_states USING btree (status, owner);
CREATE INDEX receipts_by_age ON public.receipts USING btree (created_at);
CREATE INDEX sessions_by_entry ON public.sessions USING btree (entry_id, id);
CREATE INDEX sessions_by_owner ON public.sessions USING btree (owner, id, bytes);
CREATE TRIGGER notify_workers AFTER INSERT ON apalis.jobs FOR EACH ROW EXECUTE FUNCTION apalis.notify_new_jobs();
ALTER TABLE ONLY apalis.jobs
    ADD CONSTRAINT fk_worker_lock_by FOREIGN KEY (lock_by) REFERENCES apalis.workers(id);
ALTER TABLE ONLY public.challenges
    ADD CONSTRAINT challenges_graph_id_fkey FOREIGN KEY (graph_id) REFERENCES public.graphs(id);
ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT chunks_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.job_states(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.entries
    ADD CONSTRAINT entries_challenge_id_fkey FOREIGN KEY (challenge_id) REFERENCES public.challenges(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.graph_data
    ADD CONSTRAINT graph_data_id_fkey FOREIGN KEY (id) REFERENCES public.graphs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.investigation_answers
    ADD CONSTRAINT investigation_answers_investigation_id_fkey FOREIGN KEY (investigation_id) REFERENCES public.investigations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.investigation_data
    ADD CONSTRAINT investigation_data_id_fkey FOREIGN KEY (id) REFERENCES public.investigations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.job_states
    ADD CONSTRAINT job_states_graph_id_fkey FOREIGN KEY (graph_id) REFERENCES public.graphs(id);
ALTER TABLE ONLY public.session_answers
    ADD CONSTRAINT session_answers_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.session_data
    ADD CONSTRAINT session_data_id_fkey FOREIGN KEY (id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_entry_id_fkey FOREIGN KEY (entry_id) REFERENCES public.entries(id) ON DELETE CASCADE;
