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
    settings text NOT NULL,
    withdrawn bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.chunks (
    job_id text NOT NULL,
    number bigint NOT NULL,
    first_trial bigint NOT NULL,
    trials bigint NOT NULL,
    attempts bigint NOT NULL
);
CREATE TABLE public.commits (
    id text NOT NULL,
    created_at bigint NOT NULL,
    took_effect bigint NOT NULL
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
    settings text NOT NULL,
    revision bigint DEFAULT 0 NOT NULL,
    data_id text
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
CREATE TABLE public.kept_games (
    job_id text NOT NULL,
    chunk bigint NOT NULL,
    data bytea NOT NULL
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
INSERT INTO apalis._sqlx_migrations VALUES (20220530084123, 'jobs workers', '2026-12-20 15:36:02.401595+00', true, '\xd0839c6f57a379769dc27ccd581feb3d2709239c8f138e05271c9e3c760c4517a78a4d8912ab3d63b074b28d15ec74e9', 69908505);
INSERT INTO apalis._sqlx_migrations VALUES (20220709210445, 'add job fn', '2026-12-20 15:36:02.479382+00', true, '\x14f906e53a627f1b27996e74e8e69dbc29ee70519e7af4f0032a27c75ed706a34af8bafecc8f8572855f314cbc5a7ba9', 8078319);
INSERT INTO apalis._sqlx_migrations VALUES (20230330210841, 'replace add job fn', '2026-12-20 15:36:02.491383+00', true, '\xd9b6e57e6de60db1647e2447cf36bf0eafbec266f1d482bd196affc97617efbc4c07bad826706c7b3a0b3960cf9f727b', 24015963);
INSERT INTO apalis._sqlx_migrations VALUES (20230408110421, 'drop old push job', '2026-12-20 15:36:02.516674+00', true, '\x3656a91fe9c652ca23df775a601409a9252357f47088d6bcf2025fda2dd67e50c99ad94d1d2ca569c91c343189c58e33', 6750482);
INSERT INTO apalis._sqlx_migrations VALUES (20230408234928, 'add get jobs fn ', '2026-12-20 15:36:02.530581+00', true, '\x176c3acaf1097ff45da76d4c746af766640027b6721a056b3fc3fcc4ab8192344920b4415e8dae46f5136ee223ed5f6b', 4890808);
INSERT INTO apalis._sqlx_migrations VALUES (20240225141841, 'replace add job fn remove jid', '2026-12-20 15:36:02.539501+00', true, '\xc53560b7a312915d696ed6c7e18bda478d9bf1278c4d59e3c53b47c45d8a903f089c728a5ff2e131cd5b629cdfe7d4cb', 3828369);
INSERT INTO apalis._sqlx_migrations VALUES (20250210092135, 'include failed in get jobs', '2026-12-20 15:36:02.545247+00', true, '\x810786bd8f1007bf523bec8ed9de0a9ae789e634e5434a1a5cc9c1b766bd758b4d37912ef390dcf95e8de23910eeef55', 6237321);
INSERT INTO apalis._sqlx_migrations VALUES (20250223193249, 'fix get jobs conditional', '2026-12-20 15:36:02.55551+00', true, '\xcfda3f3d62b4122b6321af0e45ba162fd3ad5d07f95e4eefe858600551167e31454ebd57d45b62e880336fcfef3ef2a7', 7967701);
INSERT INTO apalis._sqlx_migrations VALUES (20250307001101, 'add job priority', '2026-12-20 15:36:02.56749+00', true, '\xb5d318f2da5e909d66db190f58b76ae52f6808733d2a88d180555430d28518fee783fb0ff1e1c37ed1dc79627abd9694', 8010621);
INSERT INTO apalis._sqlx_migrations VALUES (20250404160441, 'cleanup old push jobs fn', '2026-12-20 15:36:02.584188+00', true, '\x962242ef0971de54905cafbdefe26a3c1f32c1c52ef13b6937c2920445b1ce97cd2dcf7db9c293becc95dc55412e7a15', 7209290);
INSERT INTO apalis._sqlx_migrations VALUES (20250722071207, 'improve notify', '2026-12-20 15:36:02.595468+00', true, '\xb3a1f712f8fbdfe38004134d8f55e49857b764f3277f38dd9d13299d5e0afbc895005b62fa0355b8a0d8595a38be6db7', 7825655);
INSERT INTO apalis._sqlx_migrations VALUES (20251018164839, 'update result', '2026-12-20 15:36:02.609484+00', true, '\xe4e3d1efc77746e4db164b49017c90785613b35520da84f9a5a3f8981d60420d9dec3c94af9e8632ab711ffac7c1e199', 50342845);
INSERT INTO apalis._sqlx_migrations VALUES (20251018164912, 'add metadata', '2026-12-20 15:36:02.66346+00', true, '\x803a4510201392a36e20ef81c9b05230ffa734a292c875f87ea65bc73944642b1d260a38741c4bdb88c0096338c152c0', 9642186);
INSERT INTO apalis._sqlx_migrations VALUES (20251018165007, 'move to bytes', '2026-12-20 15:36:02.67531+00', true, '\xdcbb8181c56cc4b9511ddc940f81f5bb9420436d0f4edf1bc9978011324e6b8d5437c50830b8651e2168608d04977272', 48328062);
INSERT INTO apalis._sqlx_migrations VALUES (20251018165033, 'add started at', '2026-12-20 15:36:02.727432+00', true, '\x21b1264f3881a4cf4fb209ff2cc75c21946441691745d7cbc9ab1dd812a1e1c08648e47ea8b4de060784da581dab2246', 11902550);
INSERT INTO apalis._sqlx_migrations VALUES (20251018165056, 'queue jobs', '2026-12-20 15:36:02.745729+00', true, '\xdd02b7e9c23a7da0f71bff73b469c51b7305d1830e7f4bd6de083c11315e8492801e242755d9981381760a5ace6d8fe7', 5693642);
INSERT INTO apalis._sqlx_migrations VALUES (20251018165121, 'notify run at', '2026-12-20 15:36:02.755397+00', true, '\xa99e6c60687ec15c1bf8132763db63a0d9d18e1ee814527254fc95ee733e65bdf2f0ae64ca86cae0d1f232654d189fda', 12066827);
INSERT INTO apalis._sqlx_migrations VALUES (20251225090252, 'include primary keys', '2026-12-20 15:36:02.771368+00', true, '\xfd9f16bd772c5682ecb3f6b0a21efed5581a85316770ab8d620b38346e9319ae239ef784e8eb46735d6be735e7b3b5be', 15945911);
INSERT INTO apalis._sqlx_migrations VALUES (20260508093314, 'idempotency key', '2026-12-20 15:36:02.790469+00', true, '\xf2686534e1abbba2fcde715c1ca724e7937a4e1f49d6a9a462ed4f1c2e8b83518f4f78868a111d6451afba770207c2d0', 8961852);
INSERT INTO apalis._sqlx_migrations VALUES (20260605000000, 'confine generate ulid to apalis', '2026-12-20 15:36:02.80339+00', true, '\xc56dbd61156387934579af19b51ba95bd0cbe203f9528f0cd619c191730788858eca89044a7aa0622d308b9a3028e2c5', 16000363);
INSERT INTO apalis._sqlx_migrations VALUES (20260824233636, 'streamline indices', '2026-12-20 15:36:02.823337+00', true, '\x09c57f5bd9cce210564e8b12da0520289290ad729ef4205cdd55bd2a60ac85f889df8c23b20a4a01d959f0c8b5775a6d', 40076189);
INSERT INTO apalis._sqlx_migrations VALUES (20260826101335, 'metadata hstore', '2026-12-20 15:36:02.865805+00', true, '\xcc38c9e6fd38157b443f6dd584e322405d49dedfd3a60867604102078a99320f97279e6c244cb87f84152ab9be7d41be', 43630635);
INSERT INTO apalis._sqlx_migrations VALUES (20260902075949, 'remove pl in get jobs', '2026-12-20 15:36:02.915062+00', true, '\x0dc0483d69bf530508d451bec9346f7d14be68c37308b130910462d130cab0827eb2825d20072105c83ae3a66ed82c6b', 12685516);
INSERT INTO apalis.jobs VALUES ('\x7b226368756e6b223a7b226a6f62223a2230316132393431382d383934392d373635362d616261312d386636386335353362346436222c226e756d626572223a307d7d', '01MAA1H2B006D8KXBZ9WGZN05B', 'whotold', 'Pending', 0, 25, '2026-12-20 15:36:05+00', NULL, NULL, NULL, NULL, 1, NULL, '');
INSERT INTO apalis.jobs VALUES ('\x7b226368756e6b223a7b226a6f62223a2230316132393431382d383934392d373635362d616261312d386636386335353362346436222c226e756d626572223a317d7d', '01MAA1H2B0ET3EB6EFBD8HN8M7', 'whotold', 'Pending', 0, 25, '2026-12-20 15:36:05+00', NULL, NULL, NULL, NULL, 1, NULL, '');
INSERT INTO apalis.workers VALUES ('whotold-45b6d2ab-3f1c-4c78-9741-b9d2342d41ee', 'whotold', 'PgStorage', 'tower::limit::concurrency::service::ConcurrencyLimit<apalis_core::worker::ext::event_listener::EventListenerService<apalis_core::worker::lifecycle::LifecycleService<apalis_core::task::task_fn::TaskFn<whotold_service::queue::worker::Shift::start::{{closure}}, whotold_service::queue::Task, ()>>>>', '2026-12-20 15:36:05.048469+00', NULL);
INSERT INTO public._sqlx_migrations VALUES (1, 'initial', '2026-12-20 15:36:02.083904+00', true, '\xb2b1289517936b78b1321e041f7173fe89285d7ce786fadbca75ce6aa24e4d1157362d90842604d98ce4985517ffa753', 199832588);
INSERT INTO public._sqlx_migrations VALUES (2, 'checked writes', '2026-12-20 15:36:02.28734+00', true, '\xe98f24d8814c3c9808095e774b39037538e420291a7ed2e793474f0cee3d8b9865f236deceb3b55d13cf6b755de9ba9e', 36285841);
INSERT INTO public._sqlx_migrations VALUES (3, 'kept games', '2026-12-20 15:36:02.327513+00', true, '\x5a064d395272d6ca48057339b8d0e2f4cb6169cd1301015603d7238c8d6bfda1a4f9d91e3c7962e0a055f8776ed2fcc4', 15898723);
INSERT INTO public.api_keys VALUES ('2f978d99-0360-4f10-a47c-3c620f90146e', 'fixture', 'member', '3b15c4ebc539db0758daf5527389b1ae7ab42e8a61fa4cd8c6e861f10048463b', 1797780963079, NULL);
INSERT INTO public.challenges VALUES ('01a29418-7e80-74ba-8530-caf9a063564a', 'whotold', 1797780962938, 343, NULL, '{"name":"A hiding source, with dates","games":20,"assist":false,"rules":{"graph":{"kind":"erdos_renyi","nodes":500,"mean_degree":4.0},"spread":{"model":"si","rate":0.1},"infected":60,"budget":25,"identity_truth":{"kind":"by_role","source":0.2,"others":0.99},"direction_truth":0.7,"answer_mode":"independent","time_error":1.0,"time_truth":0.9}}', 0);
INSERT INTO public.challenges VALUES ('01a29418-7e87-741d-b723-20875b99dd88', 'whotold', 1797780962945, 354, NULL, '{"name":"Hard: persistent liars","games":30,"assist":false,"rules":{"graph":{"kind":"scale_free","nodes":2000,"edges_per_node":1.5},"spread":{"model":"si"},"infected":400,"budget":40,"identity_truth":{"kind":"liars","share":0.2,"honest":0.95,"liar":0.1},"direction_truth":{"kind":"liars","share":0.2,"honest":0.95,"liar":0.1},"answer_mode":"persistent"}}', 0);
INSERT INTO public.challenges VALUES ('01a29418-7e88-70bd-a168-2f440675d59b', 'whotold', 1797780962946, 224, NULL, '{"name":"The paper''s","games":50,"assist":false,"rules":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"si"},"infected":400,"budget":200,"identity_truth":0.7,"direction_truth":0.6,"answer_mode":"independent"}}', 0);
INSERT INTO public.challenges VALUES ('01a29418-7e88-70bd-a168-2f451a51da19', 'whotold', 1797780962946, 215, NULL, '{"name":"Easy","games":10,"assist":false,"rules":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"si"},"infected":50,"budget":30,"identity_truth":1.0,"direction_truth":0.9,"answer_mode":"independent"}}', 0);
INSERT INTO public.challenges VALUES ('01a29418-87fc-7784-9b87-6ecb5f9825ed', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780965367, 228, NULL, '{"name":"Untitled challenge","games":2,"assist":false,"rules":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"si"},"infected":6,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"independent"}}', 0);
INSERT INTO public.chunks VALUES ('01a29418-8949-7656-aba1-8f68c553b4d6', 0, 0, 1, 0);
INSERT INTO public.chunks VALUES ('01a29418-8949-7656-aba1-8f68c553b4d6', 1, 1, 1, 0);
INSERT INTO public.commits VALUES ('01a29418-7e89-77fa-8e15-67207137a18f', 1797780962947, 1);
INSERT INTO public.commits VALUES ('01a29418-7f0f-75fe-9ceb-906aff46c60a', 1797780963086, 1);
INSERT INTO public.commits VALUES ('01a29418-7f9f-7604-af25-a5b677787350', 1797780963230, 1);
INSERT INTO public.commits VALUES ('01a29418-7fbc-7111-83d7-5a767089547f', 1797780963259, 1);
INSERT INTO public.commits VALUES ('01a29418-7fcf-70f2-97c1-46583c0411c5', 1797780963278, 1);
INSERT INTO public.commits VALUES ('01a29418-7fe8-75b9-be97-79ebbe25a7db', 1797780963304, 1);
INSERT INTO public.commits VALUES ('01a29418-8001-72d6-8352-c31da8519e7e', 1797780963328, 1);
INSERT INTO public.commits VALUES ('01a29418-8017-7251-a49c-df10480385ec', 1797780963351, 1);
INSERT INTO public.commits VALUES ('01a29418-8036-7725-a059-7f805f8a758a', 1797780963381, 1);
INSERT INTO public.commits VALUES ('01a29418-8058-732b-a613-49483afb112a', 1797780963415, 1);
INSERT INTO public.commits VALUES ('01a29418-8075-77f9-b976-e9b2c90131fe', 1797780963444, 1);
INSERT INTO public.commits VALUES ('01a29418-8091-72a2-8493-8f96da2c5529', 1797780963472, 1);
INSERT INTO public.commits VALUES ('01a29418-80ab-72dc-880e-6430ceb93b4c', 1797780963498, 1);
INSERT INTO public.commits VALUES ('01a29418-80c7-74a9-a9f8-d384ade83a33', 1797780963527, 1);
INSERT INTO public.commits VALUES ('01a29418-80e0-7288-8d83-4b82680a6ee8', 1797780963551, 1);
INSERT INTO public.commits VALUES ('01a29418-80f3-76b8-9064-f63d956df4a2', 1797780963570, 1);
INSERT INTO public.commits VALUES ('01a29418-8125-76a7-ae28-f5ddc073ee40', 1797780963620, 1);
INSERT INTO public.commits VALUES ('01a29418-813d-7692-96f5-be7bd013fb6e', 1797780963644, 1);
INSERT INTO public.commits VALUES ('01a29418-8164-7233-93ba-196ee2df68f4', 1797780963683, 1);
INSERT INTO public.commits VALUES ('01a29418-8171-70cb-9efb-4e090fb79c62', 1797780963696, 1);
INSERT INTO public.commits VALUES ('01a29418-8186-722a-8fb1-788dd8437157', 1797780963717, 1);
INSERT INTO public.commits VALUES ('01a29418-819f-737c-a01b-7a0b9875fef2', 1797780963742, 1);
INSERT INTO public.commits VALUES ('01a29418-81a8-7503-a428-573541852a32', 1797780963751, 1);
INSERT INTO public.commits VALUES ('01a29418-81bc-7531-9d15-2badd11d81f0', 1797780963771, 1);
INSERT INTO public.commits VALUES ('01a29418-81c4-7665-8554-a31ba7f0bc94', 1797780963780, 1);
INSERT INTO public.commits VALUES ('01a29418-81f4-7519-9085-0f271a97ae1c', 1797780963827, 1);
INSERT INTO public.commits VALUES ('01a29418-824b-7368-9f7e-ae8da0260d7e', 1797780963915, 1);
INSERT INTO public.commits VALUES ('01a29418-8260-74de-afb1-97b743686c24', 1797780963935, 1);
INSERT INTO public.commits VALUES ('01a29418-826c-76df-b2ae-b68b9c88b822', 1797780963947, 1);
INSERT INTO public.commits VALUES ('01a29418-827a-70e3-a324-fba8ad8ed83d', 1797780963961, 1);
INSERT INTO public.commits VALUES ('01a29418-8283-7373-969f-192d05d7eae4', 1797780963971, 1);
INSERT INTO public.commits VALUES ('01a29418-8291-76e6-b5dc-5b8b2ac64eb2', 1797780963984, 1);
INSERT INTO public.commits VALUES ('01a29418-82b1-75b2-932b-d1c7d516ba3b', 1797780964013, 1);
INSERT INTO public.commits VALUES ('01a29418-82c1-751b-aca8-129a23e15dc8', 1797780964028, 1);
INSERT INTO public.commits VALUES ('01a29418-82c5-755a-9b11-d23e20b42f2e', 1797780964032, 1);
INSERT INTO public.commits VALUES ('01a29418-82e7-76a2-be23-9de3e4319203', 1797780964067, 1);
INSERT INTO public.commits VALUES ('01a29418-82f0-77e7-be2e-f04cfe685d9f', 1797780964075, 1);
INSERT INTO public.commits VALUES ('01a29418-830e-7635-8402-3915ee09a261', 1797780964105, 1);
INSERT INTO public.commits VALUES ('01a29418-8317-74eb-8ea2-390f687c3a78', 1797780964115, 1);
INSERT INTO public.commits VALUES ('01a29418-8329-7473-9ebe-c469d20e2fca', 1797780964132, 1);
INSERT INTO public.commits VALUES ('01a29418-832f-70fa-8fc7-3f9af80d933c', 1797780964139, 1);
INSERT INTO public.commits VALUES ('01a29418-833d-7317-9847-74ecd6d17c57', 1797780964152, 1);
INSERT INTO public.commits VALUES ('01a29418-834b-708b-961d-7443dd9ffa4f', 1797780964167, 1);
INSERT INTO public.commits VALUES ('01a29418-835e-7332-be7c-2f2baa27a5ed', 1797780964185, 1);
INSERT INTO public.commits VALUES ('01a29418-8363-71c6-abc1-bc034546d151', 1797780964191, 1);
INSERT INTO public.commits VALUES ('01a29418-8388-75bf-af8a-5bf4e8e37989', 1797780964228, 1);
INSERT INTO public.commits VALUES ('01a29418-83a1-76dc-b675-2ae4030a87c5', 1797780964253, 1);
INSERT INTO public.commits VALUES ('01a29418-83af-7560-b28f-a6775345cd14', 1797780964267, 1);
INSERT INTO public.commits VALUES ('01a29418-83c4-755e-ba61-d55388785171', 1797780964288, 1);
INSERT INTO public.commits VALUES ('01a29418-83d8-70e5-8478-4b86b57556bb', 1797780964307, 1);
INSERT INTO public.commits VALUES ('01a29418-83e2-76eb-a3a0-9774d98a7926', 1797780964317, 1);
INSERT INTO public.commits VALUES ('01a29418-83ef-70fc-9f23-b8b6e4adbd19', 1797780964330, 1);
INSERT INTO public.commits VALUES ('01a29418-83f8-712f-acdd-8663c6f79ef4', 1797780964339, 1);
INSERT INTO public.commits VALUES ('01a29418-8407-7786-8abb-22755ff12431', 1797780964354, 1);
INSERT INTO public.commits VALUES ('01a29418-840c-7772-bf63-bae22ceaa142', 1797780964360, 1);
INSERT INTO public.commits VALUES ('01a29418-841b-705a-a180-ad1edd783e51', 1797780964375, 1);
INSERT INTO public.commits VALUES ('01a29418-842b-76b7-bbb5-e77aba475e10', 1797780964390, 1);
INSERT INTO public.commits VALUES ('01a29418-843b-72dd-aee9-5315398d8bce', 1797780964407, 1);
INSERT INTO public.commits VALUES ('01a29418-8443-7381-8fc4-abce4ab3b196', 1797780964414, 1);
INSERT INTO public.commits VALUES ('01a29418-8463-74b6-a445-a731f714b717', 1797780964446, 1);
INSERT INTO public.commits VALUES ('01a29418-8485-736c-a3e1-82edfcc8f6e9', 1797780964480, 1);
INSERT INTO public.commits VALUES ('01a29418-8490-7431-a9f4-01c1aa56062b', 1797780964491, 1);
INSERT INTO public.commits VALUES ('01a29418-849a-7146-b68d-1cf22dd6f3cc', 1797780964501, 1);
INSERT INTO public.commits VALUES ('01a29418-84a7-76aa-8b59-bb91164cae85', 1797780964514, 1);
INSERT INTO public.commits VALUES ('01a29418-84b8-7248-8af5-16a63c8c6dea', 1797780964532, 1);
INSERT INTO public.commits VALUES ('01a29418-84d7-7500-98a0-ca4e55ed163d', 1797780964562, 1);
INSERT INTO public.commits VALUES ('01a29418-84e4-74fc-beae-bf9237a9e295', 1797780964576, 1);
INSERT INTO public.commits VALUES ('01a29418-84f8-714c-a8ef-e2ba4f3b2c41', 1797780964596, 1);
INSERT INTO public.commits VALUES ('01a29418-8501-76d1-96f7-159ff45cc039', 1797780964604, 1);
INSERT INTO public.commits VALUES ('01a29418-850d-7393-9b2d-23a989ffa3da', 1797780964616, 1);
INSERT INTO public.commits VALUES ('01a29418-8519-7460-b211-9bf68cad304a', 1797780964628, 1);
INSERT INTO public.commits VALUES ('01a29418-852b-7495-93f6-671fad1161ae', 1797780964646, 1);
INSERT INTO public.commits VALUES ('01a29418-8531-766c-a408-dad81b20ca92', 1797780964652, 1);
INSERT INTO public.commits VALUES ('01a29418-854a-7298-b093-7c76f1c7fe60', 1797780964677, 1);
INSERT INTO public.commits VALUES ('01a29418-855f-7063-b802-f4c7486a4cad', 1797780964698, 1);
INSERT INTO public.commits VALUES ('01a29418-8567-73a2-9ded-b214bf5d469e', 1797780964706, 1);
INSERT INTO public.commits VALUES ('01a29418-8571-760d-82cf-d8dc3b0bead1', 1797780964717, 1);
INSERT INTO public.commits VALUES ('01a29418-857f-742c-b9ec-d0ac88ec9b38', 1797780964730, 1);
INSERT INTO public.commits VALUES ('01a29418-858d-71f0-8182-ed7a7d35563c', 1797780964745, 1);
INSERT INTO public.commits VALUES ('01a29418-859a-72e2-a30a-12f8d90068a0', 1797780964757, 1);
INSERT INTO public.commits VALUES ('01a29418-85a0-72a9-a5ed-ea77a631127e', 1797780964764, 1);
INSERT INTO public.commits VALUES ('01a29418-85b3-76e6-b39c-d67c6c957225', 1797780964782, 1);
INSERT INTO public.commits VALUES ('01a29418-85c1-7303-9b3a-98f5805a6106', 1797780964797, 1);
INSERT INTO public.commits VALUES ('01a29418-85d5-758a-b4a2-a95ae383a840', 1797780964816, 1);
INSERT INTO public.commits VALUES ('01a29418-85db-743c-9a23-4983872605c1', 1797780964822, 1);
INSERT INTO public.commits VALUES ('01a29418-85ed-74d7-b000-968a83680e40', 1797780964841, 1);
INSERT INTO public.commits VALUES ('01a29418-85f4-7675-a5c2-d529e5b3e062', 1797780964848, 1);
INSERT INTO public.commits VALUES ('01a29418-8606-7714-8ce7-f42ff1caabde', 1797780964865, 1);
INSERT INTO public.commits VALUES ('01a29418-8625-730b-a4c3-588a94dba3b6', 1797780964897, 1);
INSERT INTO public.commits VALUES ('01a29418-8629-7141-8a30-748da32e02f6', 1797780964900, 1);
INSERT INTO public.commits VALUES ('01a29418-863f-7542-99c7-e859a9d778ed', 1797780964922, 1);
INSERT INTO public.commits VALUES ('01a29418-8652-70b9-800f-575fb5d0d438', 1797780964941, 1);
INSERT INTO public.commits VALUES ('01a29418-865f-760f-a24f-9f4b824eaf7d', 1797780964954, 1);
INSERT INTO public.commits VALUES ('01a29418-866b-7531-a258-7f9ef9af5a8f', 1797780964967, 1);
INSERT INTO public.commits VALUES ('01a29418-8678-76ae-a9f0-a1b186747c29', 1797780964980, 1);
INSERT INTO public.commits VALUES ('01a29418-8691-7046-a5b4-1926ffbcabba', 1797780965004, 1);
INSERT INTO public.commits VALUES ('01a29418-86a3-7148-afaa-f9157e87dbea', 1797780965022, 1);
INSERT INTO public.commits VALUES ('01a29418-86b6-7352-9825-7fc81c092203', 1797780965042, 1);
INSERT INTO public.commits VALUES ('01a29418-86c1-72d6-9a59-209f06cd8c1f', 1797780965052, 1);
INSERT INTO public.commits VALUES ('01a29418-86d4-75fb-9690-2ba954666d15', 1797780965072, 1);
INSERT INTO public.commits VALUES ('01a29418-86dc-7494-86de-97b925c18546', 1797780965080, 1);
INSERT INTO public.commits VALUES ('01a29418-86fd-74f3-91fb-872c418ac71b', 1797780965112, 1);
INSERT INTO public.commits VALUES ('01a29418-8718-7185-992e-09c1ec9b4d92', 1797780965139, 1);
INSERT INTO public.commits VALUES ('01a29418-871d-7324-b49c-5200ef43adf7', 1797780965145, 1);
INSERT INTO public.commits VALUES ('01a29418-872f-7239-a372-f40d394b2060', 1797780965162, 1);
INSERT INTO public.commits VALUES ('01a29418-873f-7195-99cb-c0b7944d610c', 1797780965179, 1);
INSERT INTO public.commits VALUES ('01a29418-874e-72a4-b91f-461d6597aa33', 1797780965193, 1);
INSERT INTO public.commits VALUES ('01a29418-8760-73ab-b41a-801cdb1fdbdd', 1797780965212, 1);
INSERT INTO public.commits VALUES ('01a29418-8766-722d-8a91-6e2e06adc0b2', 1797780965218, 1);
INSERT INTO public.commits VALUES ('01a29418-8776-711b-b382-3eb4266114c3', 1797780965234, 1);
INSERT INTO public.commits VALUES ('01a29418-8783-7113-acc6-5f4db1bfdb31', 1797780965247, 1);
INSERT INTO public.commits VALUES ('01a29418-878d-72ca-b1a8-f8bac943c4be', 1797780965257, 1);
INSERT INTO public.commits VALUES ('01a29418-87ac-754f-979e-cc9a6a84f6e1', 1797780965288, 1);
INSERT INTO public.commits VALUES ('01a29418-87b5-72b0-9b60-78869708f047', 1797780965296, 1);
INSERT INTO public.commits VALUES ('01a29418-87c3-7096-8b7d-462aa861f265', 1797780965310, 1);
INSERT INTO public.commits VALUES ('01a29418-87d5-70c0-a7a1-9f7372479cb6', 1797780965329, 1);
INSERT INTO public.commits VALUES ('01a29418-8803-7405-aec2-1a50361662f7', 1797780965374, 1);
INSERT INTO public.commits VALUES ('01a29418-8828-725c-aa16-db2ad51b728a', 1797780965412, 1);
INSERT INTO public.commits VALUES ('01a29418-8841-732a-8893-996a41fb4e06', 1797780965436, 1);
INSERT INTO public.commits VALUES ('01a29418-88cb-74fa-b617-37e7fd5e531a', 1797780965579, 1);
INSERT INTO public.commits VALUES ('01a29418-8973-7568-83a6-c07a2cb3fdf9', 1797780965746, 1);
INSERT INTO public.entries VALUES ('01a29418-8818-73c0-b2d0-c8c6791e4ab4', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780965396, '01a29418-87fc-7784-9b87-6ecb5f9825ed', 'x');
INSERT INTO public.graph_data VALUES ('01a29418-7f8f-743c-91ab-c20aa1be5bcb', '\x010502010100000401010101010531323334350501010101010100045a6fc3ab0000');
INSERT INTO public.graph_data VALUES ('01a29418-7fb8-7172-b594-ab8332f2bfa1', '\x0106020201010100070102010203010100000000');
INSERT INTO public.graphs VALUES ('01a29418-7f8f-743c-91ab-c20aa1be5bcb', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963215, 34, 'imported graph', 0, '{"nodes":5,"edges":4,"components":2,"largest_component":4,"weighted":false,"directed":false,"warnings":["The graph has 2 components. A spread stays in one; the largest has 4 nodes."],"origin":{"kind":"import"},"import":{"format":"gml","compression":null,"member":null,"sheet":null,"encoding":"UTF-8","separator":null,"header":null,"columns":[],"available_columns":[],"sample_edges":[["1","2"],["2","3"],["3","1"],["3","4"]],"edge_records":4,"duplicates_merged":0,"self_loops_dropped":0,"directions_ignored":0,"weights_ignored":0,"weight":null,"frequency_weights":{},"unused_columns":[],"relations":[],"records_filtered":0,"records_hidden":0}}');
INSERT INTO public.graphs VALUES ('01a29418-7fb8-7172-b594-ab8332f2bfa1', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963255, 20, 'grid', 0, '{"nodes":6,"edges":7,"components":1,"largest_component":6,"weighted":false,"directed":false,"warnings":[],"origin":{"kind":"generated","graph":{"kind":"grid","rows":2,"columns":3}},"import":null}');
INSERT INTO public.investigation_answers VALUES ('ce08cf20-220b-4e80-906b-ad314c8f74c3', '01a29418-802a-7682-9f6f-4220ead0da1b', 0, '\x01020000');
INSERT INTO public.investigation_answers VALUES ('381444f0-5873-4e88-8fe1-27340ac065bc', '01a29418-802a-7682-9f6f-4220ead0da1b', 1, '\x0102010103');
INSERT INTO public.investigation_answers VALUES ('ba9234a8-bb00-4836-9b9d-77b695b845d8', '01a29418-802a-7682-9f6f-4220ead0da1b', 2, '\x01020601');
INSERT INTO public.investigation_answers VALUES ('ea62f52d-13a1-4b03-aa5f-99fb8224237b', '01a29418-806b-75d7-b98b-28dd19d2b87f', 0, '\x010002');
INSERT INTO public.investigation_answers VALUES ('ca8c72c4-2662-40a5-be2b-743e3b9faae0', '01a29418-806b-75d7-b98b-28dd19d2b87f', 1, '\x0101010100');
INSERT INTO public.investigation_answers VALUES ('42a28fb2-39c5-486d-bcfa-f8210d166f8c', '01a29418-806b-75d7-b98b-28dd19d2b87f', 2, '\x010201020001');
INSERT INTO public.investigation_answers VALUES ('25b79767-4fc9-461e-916f-79ef1bef4190', '01a29418-806b-75d7-b98b-28dd19d2b87f', 3, '\x010303');
INSERT INTO public.investigation_answers VALUES ('21904ee2-d33e-4f3a-b3ae-2979fbbfbf84', '01a29418-806b-75d7-b98b-28dd19d2b87f', 4, '\x01030000');
INSERT INTO public.investigation_answers VALUES ('f3e4bc41-2d13-49d8-83d3-7f6523a2f553', '01a29418-806b-75d7-b98b-28dd19d2b87f', 5, '\x01030501');
INSERT INTO public.investigation_answers VALUES ('3a3d5ee7-82de-4a29-add6-06baefc0bcaf', '01a29418-806b-75d7-b98b-28dd19d2b87f', 6, '\x010304010a323032362d31312d3035');
INSERT INTO public.investigation_answers VALUES ('73def19e-379d-4580-8ddc-4eda77acb089', '01a29418-806b-75d7-b98b-28dd19d2b87f', 7, '\x01030602');
INSERT INTO public.investigation_data VALUES ('01a29418-802a-7682-9f6f-4220ead0da1b', '\x010502010100000401010101010531323334350501010101010100045a6fc3ab00000300000001000002000000000000');
INSERT INTO public.investigation_data VALUES ('01a29418-806b-75d7-b98b-28dd19d2b87f', '\x010601010101000004020102020106313233343536060101010101010500045a6fc3ab0102426f0202437903024469040245640108bfe003bfe0030000bfe003bfc003000001013305000201010a323032362d31312d30310101010113323032362d31312d30335430393a33303a303002000003040004030000000001c00d7b2266696c6573223a5b7b2266696c65223a2270656f706c65222c226e616d65223a2230222c22666f726d6174223a6e756c6c2c227368656574223a6e756c6c2c22656e636f64696e67223a225554462d38222c22736570617261746f72223a22636f6d6d61222c22686561646572223a747275652c22726f7773223a352c22636f6c756d6e73223a5b7b226e616d65223a226964222c22726f6c65223a226964222c2273616d706c6573223a5b2231222c2232222c2233222c2234225d7d2c7b226e616d65223a226e616d65222c22726f6c65223a226e616d65222c2273616d706c6573223a5b225a6fc3ab222c22426f222c224379222c224469225d7d2c7b226e616d65223a22737461747573222c22726f6c65223a22737461747573222c2273616d706c6573223a5b227265636f7665726564222c22616374697665222c22636f6e6669726d6564222c226e65676174697665225d7d2c7b226e616d65223a226f6e736574222c22726f6c65223a2274696d65222c2273616d706c6573223a5b22323032362d31312d3031222c22323032362d31312d30332030393a3330225d7d2c7b226e616d65223a22696e666563746f72222c22726f6c65223a2274656c6c6572222c2273616d706c6573223a5b226e6f626f6479222c2231222c2231206f722032222c226f75747369646572225d7d5d2c22726f6c6573223a5b226964222c226e616d65222c2266697273745f6e616d65222c226c6173745f6e616d65222c22737461747573222c2274696d65222c2274696d655f6f665f646179222c2274656c6c6572222c22636f6e66657373696f6e222c22636f6e74616374222c2267726f7570222c226f7574627265616b222c226e6f6e65225d7d2c7b2266696c65223a22636f6e7461637473222c226e616d65223a2231222c22666f726d6174223a22637376222c227368656574223a6e756c6c2c22656e636f64696e67223a225554462d38222c22736570617261746f72223a22636f6d6d61222c22686561646572223a747275652c22726f7773223a342c22636f6c756d6e73223a5b7b226e616d65223a2266726f6d222c22726f6c65223a2266726f6d222c2273616d706c6573223a5b2231222c2232222c2233222c2234225d7d2c7b226e616d65223a22746f222c22726f6c65223a22746f222c2273616d706c6573223a5b2232222c2233222c2235222c2236225d7d2c7b226e616d65223a22776569676874222c22726f6c65223a22776569676874222c2273616d706c6573223a5b22322e35222c2231222c22302e35225d7d5d2c22726f6c6573223a5b2266726f6d222c22746f222c22776569676874222c226e6f6e65225d7d5d2c227374617475736573223a5b7b22776f7264223a227265636f7665726564222c22636f756e74223a312c227374617465223a227265636f7665726564227d2c7b22776f7264223a22616374697665222c22636f756e74223a312c227374617465223a22616374697665227d2c7b22776f7264223a22636f6e6669726d6564222c22636f756e74223a312c227374617465223a22696e666563746564227d2c7b22776f7264223a22756e6b6e6f776e222c22636f756e74223a312c227374617465223a22756e6b6e6f776e227d2c7b22776f7264223a226e65676174697665222c22636f756e74223a312c227374617465223a226865616c746879227d5d2c226461746573223a6e756c6c2c226d617463686573223a5b5d2c22776974686f75745f636f6e7461637473223a5b5d2c2261646465645f636f6e7461637473223a5b5b2231222c2233225d5d2c2261646465645f70656f706c65223a5b5d2c226f7468657273223a7b227374617465223a22756e6b6e6f776e222c22636f756e74223a312c226578616d706c6573223a5b2236225d2c22726561736f6e223a22546865206c696e65206c69737420616c736f206861732070656f706c652077686f20646f206e6f7420686176652069742c20736f206e6f7468696e67206973206b6e6f776e206f662074686f7365206974206c6561766573206f75742e227d2c226672657175656e63795f77656967687473223a7b7d2c2267726f757073223a5b5d2c227375676765737465645f67726f757073223a5b5d2c227761726e696e6773223a5b2254656c6c6572732077686f2077657265206e6f74206f746865727769736520696e20636f6e7461637420776974682077686f6d207468657920746f6c642c20616e64206e6f77206172653a20312e222c22436f6e74616374732077697468206e6f20776569676874206f66207468656972206f776e20676f7420746865206d6964646c6520776569676874206f6620746865206f74686572732c20313a20312e225d7d');
INSERT INTO public.investigations VALUES ('01a29418-802a-7682-9f6f-4220ead0da1b', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963370, 1797780963408, 48, '{"graph":{"kind":"stored","id":"01a29418-7f8f-743c-91ab-c20aa1be5bcb"},"name":null,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"persistent","suspects":["1","2"],"spread":{"model":"si"},"others":"healthy","observed_at":null,"time_error":null,"time_truth":1.0,"state_truth":1.0,"add_tellers":false,"seed":0,"infected":3,"cases_only":false,"warnings":[],"size":{"people":5,"contacts":4,"unknown":0,"dated":0,"weighted":false,"directed":false},"clock":null}', 1, '01a29418-802a-7682-9f6f-4220ead0da1b');
INSERT INTO public.investigations VALUES ('01a29418-806b-75d7-b98b-28dd19d2b87f', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963434, 1797780963495, 1855, '{"graph":null,"name":null,"identity_truth":{"kind":"by_role","source":0.2,"others":0.99},"direction_truth":0.8,"answer_mode":"persistent","suspects":null,"spread":{"model":"auto","weights":true,"directed":true,"introductions":true},"others":"unknown","observed_at":"2026-11-09","time_error":0.5,"time_truth":0.95,"state_truth":0.95,"add_tellers":true,"seed":0,"infected":3,"cases_only":false,"warnings":["1 answer is kept and not counted, because the speaker has not heard or the teller is no contact."],"size":{"people":6,"contacts":4,"unknown":2,"dated":2,"weighted":true,"directed":true},"clock":{"observed_at":"2026-11-09","time_error":0.5}}', 2, '2fd6f29f-8cc9-4bb9-ab30-1448ce2b45d3');
INSERT INTO public.job_states VALUES ('01a29418-80fb-74bc-993a-07c9f676df33', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963578, 1797780963670, 1797780964184, 1091, 'sweep', 'succeeded', NULL, '{"sweep":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"si"},"infected":20,"answer_mode":"independent","trials":40,"seed":8949138124352492,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"strategies":[{"name":"id_q","repetitions":1},{"name":"center"}]}}', '{"rounds":[{"trials":40,"cells":[{"trials":40,"detected":40,"spent":172,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":14,"spent":0,"distance":38,"repetitions":0,"pruned":0,"ranked":40,"rank":113,"top5":36,"measured":40,"infected":800,"redraws":0}]}],"unassigned":{"start":40,"end":40},"chunks_made":7,"cpu_micros":953,"kept_trials":40,"graph_name":null}', 'null');
INSERT INTO public.job_states VALUES ('01a29418-8131-7496-ac32-d78a86f2f875', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963633, 1797780963766, 1797780965320, 295, 'plan', 'succeeded', NULL, '{"plan":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"si"},"infected":20,"answer_mode":"independent","trials":40,"seed":5694326767482708,"target":0.95,"max_budget":2000,"identity_truth":1.0,"direction_truth":0.8,"strategies":[{"name":"id_q","repetitions":1},{"name":"center"}]}}', '{"rounds":[{"trials":40,"cells":[{"trials":40,"detected":12,"spent":40,"distance":39,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":27,"spent":68,"distance":19,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":27,"spent":96,"distance":19,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":32,"spent":109,"distance":12,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":32,"spent":122,"distance":12,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":35,"spent":138,"distance":12,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":36,"spent":148,"distance":7,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":38,"spent":158,"distance":5,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":39,"spent":165,"distance":2,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":170,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0}]},{"trials":40,"cells":[{"trials":40,"detected":40,"spent":154,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":11,"spent":0,"distance":41,"repetitions":0,"pruned":0,"ranked":40,"rank":116,"top5":37,"measured":40,"infected":800,"redraws":0}]},{"trials":40,"cells":[{"trials":40,"detected":36,"spent":137,"distance":4,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0}]},{"trials":40,"cells":[{"trials":40,"detected":25,"spent":98,"distance":20,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":154,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0}]},{"trials":40,"cells":[{"trials":40,"detected":31,"spent":113,"distance":13,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":36,"spent":146,"distance":4,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0}]},{"trials":40,"cells":[{"trials":40,"detected":31,"spent":128,"distance":13,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0},{"trials":40,"detected":40,"spent":150,"distance":0,"repetitions":40,"pruned":0,"ranked":0,"rank":0,"top5":0,"measured":40,"infected":800,"redraws":0}]}],"unassigned":{"start":40,"end":40},"chunks_made":42,"cpu_micros":3993,"kept_trials":0,"graph_name":null}', 'null');
INSERT INTO public.job_states VALUES ('01a29418-8949-7656-aba1-8f68c553b4d6', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780965704, NULL, NULL, 295, 'sweep', 'queued', NULL, '{"sweep":{"graph":{"kind":"scale_free","nodes":300,"edges_per_node":1.5},"spread":{"model":"si"},"infected":40,"answer_mode":"independent","trials":600,"seed":7,"budget":[10,40],"identity_truth":1.0,"direction_truth":[0.6,0.9],"strategies":[{"name":"id_q","repetitions":[1,3]},{"name":"sb_q"}]}}', '{"rounds":[{"trials":0,"cells":[]}],"unassigned":{"start":2,"end":600},"chunks_made":2,"cpu_micros":0,"kept_trials":600,"graph_name":null}', NULL);
INSERT INTO public.kept_games VALUES ('01a29418-80fb-74bc-993a-07c9f676df33', 0, '\x00020000010003000101140000010001030001001400');
INSERT INTO public.kept_games VALUES ('01a29418-80fb-74bc-993a-07c9f676df33', 1, '\x00020100010003000101140001010001030001001400');
INSERT INTO public.kept_games VALUES ('01a29418-80fb-74bc-993a-07c9f676df33', 2, '\x00020200010001000101140002010101010000001400');
INSERT INTO public.kept_games VALUES ('01a29418-80fb-74bc-993a-07c9f676df33', 3, '\x001803000100030001011400030100010500010014000400010003000101140004010001020001001400050001000100010114000501010101000000140006000100030001011400060100010300010014000700010003000101140007010001020001001400080001000300010114000801000105000100140009000100030001011400090100010400010014000a0001000700010114000a0100010800030014000b0001000900010114000b0100010c00040014000c0001000500010114000c0100010600020014000d0001000300010114000d0100010200010014000e0001000d00010114000e010001030002001400');
INSERT INTO public.kept_games VALUES ('01a29418-80fb-74bc-993a-07c9f676df33', 4, '\x00100f0001000500010114000f010001040002001400100001000f000101140010010001020001001400110001000700010114001101000103000100140012000100010001011400120101010100000014001300010001000101140013010101010000001400140001000100010114001401010101000000140015000100030001011400150100010200010014001600010001000101140016010101010000001400');
INSERT INTO public.kept_games VALUES ('01a29418-80fb-74bc-993a-07c9f676df33', 5, '\x000a1700010001000101140017010101010000001400180001000100010114001801010101000000140019000100070001011400190100010200010014001a0001000700010114001a0100010200010014001b0001000300010114001b010001020001001400');
INSERT INTO public.kept_games VALUES ('01a29418-80fb-74bc-993a-07c9f676df33', 6, '\x00181c0001000300010114001c0100010200010014001d0001000100010114001d0101010100000014001e0001000100010114001e0101010100000014001f0001000b00010114001f010001080003001400200001000100010114002001010101000000140021000100030001011400210100010200010014002200010001000101140022010101010000001400230001000100010114002301010101000000140024000100050001011400240100010500020014002500010001000101140025010101010000001400260001000b0001011400260100010300010014002700010011000101140027010001040002001400');
INSERT INTO public.marks VALUES ('ready-made challenge with dates', '\x');
INSERT INTO public.marks VALUES ('ready-made challenges', '\x');
INSERT INTO public.marks VALUES ('quotas of 2f978d99-0360-4f10-a47c-3c620f90146e', '\x');
INSERT INTO public.session_answers VALUES ('01a29418-7fc8-7768-8b53-7e8a61a481cb', 8, 0, '\x010801000101000201020000020002000300000300020104000104000200');
INSERT INTO public.session_answers VALUES ('01a29418-80c0-766a-8c06-446704714b92', 1, 0, '\x01010001dbf438173545b1bf');
INSERT INTO public.session_data VALUES ('01a29418-7fc8-7768-8b53-7e8a61a481cb', '\x010601020100010005030202030106030303030303000008060708090a0b0c0d080303030303030303b6e6cda9c694b80b06010305020004060301050105010000000000');
INSERT INTO public.session_data VALUES ('01a29418-7fe2-76c1-8d96-3ec9750a582b', '\x0104020200000401020101040203010201043133343204010101010100045a6fc3ab0000f5e18bfef494fe0f040201000304010202000000000000');
INSERT INTO public.session_data VALUES ('01a29418-80c0-766a-8c06-446704714b92', '\x010601010201000005020401010206030303030303000008060708090a0b0c0d080303030303030303dce2e1dfa79de804060503020100040602050305020506b83247662547a33fec8e09637825b43f6dd23540a377bd3fb58b1d13bcf4c43f000000c06745e73d1298b43144acc53f06000000000000000000');
INSERT INTO public.session_data VALUES ('01a29418-881f-72e9-b8ec-62ac353c7746', '\x010601010102000005010403010106030303030303000008060708090a0b0c0d080303030303030303e3f0c4e0f58aad0f06010503040200060101050503010000000000');
INSERT INTO public.session_data VALUES ('01a29418-8824-7503-8a89-ca9379a79b79', '\x010601020101000005050201030206030303030303000008060708090a0b0c0d0803030303030303039ea8c1b6e5a9c40e06050301040200060503050501050000000000');
INSERT INTO public.sessions VALUES ('01a29418-7fe2-76c1-8d96-3ec9750a582b', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963297, 1797780963297, 59, '{"rules":{"graph":{"kind":"stored","id":"01a29418-7f8f-743c-91ab-c20aa1be5bcb"},"spread":{"model":"si"},"infected":"all","budget":200,"identity_truth":{"kind":"liars","share":0.5,"honest":0.9,"liar":0.1},"direction_truth":0.5,"answer_mode":"persistent"},"challenge":null,"first_names":false}', 200, 0, NULL, NULL, NULL, NULL);
INSERT INTO public.sessions VALUES ('01a29418-7fc8-7768-8b53-7e8a61a481cb', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963271, 1797780963349, 68, '{"rules":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"si"},"infected":6,"budget":200,"identity_truth":0.5,"direction_truth":0.8,"answer_mode":"independent"},"challenge":null,"first_names":false}', 200, 8, '{"guess":"1","correct":true,"source":"1","distance":0}', 1, NULL, NULL);
INSERT INTO public.sessions VALUES ('01a29418-80c0-766a-8c06-446704714b92', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780963519, 1797780963566, 122, '{"rules":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"sir","rate":4.0,"recovery":1.0},"infected":6,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"independent","time_error":0.1,"time_truth":1.0},"challenge":null,"first_names":false}', 200, 1, '{"guess":"0","correct":false,"source":"5","distance":3}', 0, NULL, NULL);
INSERT INTO public.sessions VALUES ('01a29418-8824-7503-8a89-ca9379a79b79', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780965407, 1797780965407, 68, '{"rules":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"si"},"infected":6,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"independent"},"challenge":{"id":"01a29418-87fc-7784-9b87-6ecb5f9825ed","entry":"01a29418-8818-73c0-b2d0-c8c6791e4ab4","assist":false},"first_names":false}', 200, 0, NULL, NULL, '01a29418-8818-73c0-b2d0-c8c6791e4ab4', 7);
INSERT INTO public.sessions VALUES ('01a29418-881f-72e9-b8ec-62ac353c7746', '2f978d99-0360-4f10-a47c-3c620f90146e', 1797780965403, 1797780965434, 68, '{"rules":{"graph":{"kind":"regular_tree","degree":3},"spread":{"model":"si"},"infected":6,"budget":200,"identity_truth":1.0,"direction_truth":0.8,"answer_mode":"independent"},"challenge":{"id":"01a29418-87fc-7784-9b87-6ecb5f9825ed","entry":"01a29418-8818-73c0-b2d0-c8c6791e4ab4","assist":false},"first_names":false}', 200, 0, '{"guess":"0","correct":false,"source":"1","distance":1}', 0, '01a29418-8818-73c0-b2d0-c8c6791e4ab4', 7);
INSERT INTO public.worker_loads VALUES ('4ef33692-a684-493f-8a7b-094dad578108', 0, 0, 1797780965460);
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
ALTER TABLE ONLY public.commits
    ADD CONSTRAINT commits_pkey PRIMARY KEY (id);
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
ALTER TABLE ONLY public.kept_games
    ADD CONSTRAINT kept_games_pkey PRIMARY KEY (job_id, chunk);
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
CREATE INDEX commits_by_age ON public.commits USING btree (created_at);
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
ALTER TABLE ONLY public.kept_games
    ADD CONSTRAINT kept_games_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.job_states(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.session_answers
    ADD CONSTRAINT session_answers_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.session_data
    ADD CONSTRAINT session_data_id_fkey FOREIGN KEY (id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_entry_id_fkey FOREIGN KEY (entry_id) REFERENCES public.entries(id) ON DELETE CASCADE;
