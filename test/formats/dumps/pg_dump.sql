--
-- PostgreSQL database dump
--

\restrict 5QvOhXuVofGmaK83g0hD6d0uNZGcNC4ULECOYtZ8hTYVjutgXSPFPaP0CJqRCrR

-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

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

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: books; Type: TABLE; Schema: public; Owner: referee
--

CREATE TABLE public.books (
    id integer NOT NULL,
    writer_id integer,
    title character varying(80) DEFAULT 'untitled'::character varying,
    price numeric(6,2),
    rating double precision,
    added timestamp without time zone,
    "order" integer,
    CONSTRAINT books_price_check CHECK ((price > (0)::numeric))
);


ALTER TABLE public.books OWNER TO referee;

--
-- Name: books_id_seq; Type: SEQUENCE; Schema: public; Owner: referee
--

CREATE SEQUENCE public.books_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER TABLE public.books_id_seq OWNER TO referee;

--
-- Name: books_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: referee
--

ALTER SEQUENCE public.books_id_seq OWNED BY public.books.id;


--
-- Name: writers; Type: TABLE; Schema: public; Owner: referee
--

CREATE TABLE public.writers (
    id integer NOT NULL,
    name character varying(40) NOT NULL,
    born date,
    active boolean DEFAULT true,
    bio text
);


ALTER TABLE public.writers OWNER TO referee;

--
-- Name: cheap; Type: VIEW; Schema: public; Owner: referee
--

CREATE VIEW public.cheap AS
 SELECT b.title,
    w.name
   FROM (public.books b
     JOIN public.writers w ON ((w.id = b.writer_id)))
  WHERE ((b.price < (10)::numeric) AND ((w.name)::text <> 'x'::text) AND ((b.title)::text ~~ 'P%'::text) AND ((w.name)::text = ANY ((ARRAY['O''Brien'::character varying, 'Ng'::character varying])::text[])));


ALTER TABLE public.cheap OWNER TO referee;

--
-- Name: writers_id_seq; Type: SEQUENCE; Schema: public; Owner: referee
--

CREATE SEQUENCE public.writers_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER TABLE public.writers_id_seq OWNER TO referee;

--
-- Name: writers_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: referee
--

ALTER SEQUENCE public.writers_id_seq OWNED BY public.writers.id;


--
-- Name: books id; Type: DEFAULT; Schema: public; Owner: referee
--

ALTER TABLE ONLY public.books ALTER COLUMN id SET DEFAULT nextval('public.books_id_seq'::regclass);


--
-- Name: writers id; Type: DEFAULT; Schema: public; Owner: referee
--

ALTER TABLE ONLY public.writers ALTER COLUMN id SET DEFAULT nextval('public.writers_id_seq'::regclass);


--
-- Data for Name: books; Type: TABLE DATA; Schema: public; Owner: referee
--

COPY public.books (id, writer_id, title, price, rating, added, "order") FROM stdin;
1	1	At Swim	12.50	4.5	2024-03-01 10:00:00	\N
2	1	Policeman	9.99	3.1	\N	\N
3	2	Été	\N	\N	\N	\N
\.


--
-- Data for Name: writers; Type: TABLE DATA; Schema: public; Owner: referee
--

COPY public.writers (id, name, born, active, bio) FROM stdin;
1	O'Brien	1911-10-05	t	two\nlines; one -- dash
2	Zoë	\N	f	a "quote"\ttab
3	Ng	1980-07-30	\N	
\.


--
-- Name: books_id_seq; Type: SEQUENCE SET; Schema: public; Owner: referee
--

SELECT pg_catalog.setval('public.books_id_seq', 3, true);


--
-- Name: writers_id_seq; Type: SEQUENCE SET; Schema: public; Owner: referee
--

SELECT pg_catalog.setval('public.writers_id_seq', 3, true);


--
-- Name: books books_pkey; Type: CONSTRAINT; Schema: public; Owner: referee
--

ALTER TABLE ONLY public.books
    ADD CONSTRAINT books_pkey PRIMARY KEY (id);


--
-- Name: writers writers_name_key; Type: CONSTRAINT; Schema: public; Owner: referee
--

ALTER TABLE ONLY public.writers
    ADD CONSTRAINT writers_name_key UNIQUE (name);


--
-- Name: writers writers_pkey; Type: CONSTRAINT; Schema: public; Owner: referee
--

ALTER TABLE ONLY public.writers
    ADD CONSTRAINT writers_pkey PRIMARY KEY (id);


--
-- Name: by_title; Type: INDEX; Schema: public; Owner: referee
--

CREATE INDEX by_title ON public.books USING btree (title);


--
-- Name: books books_writer_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: referee
--

ALTER TABLE ONLY public.books
    ADD CONSTRAINT books_writer_id_fkey FOREIGN KEY (writer_id) REFERENCES public.writers(id);


--
-- PostgreSQL database dump complete
--

\unrestrict 5QvOhXuVofGmaK83g0hD6d0uNZGcNC4ULECOYtZ8hTYVjutgXSPFPaP0CJqRCrR

