create table account (
    name          varchar primary key,
    email         varchar not null unique,
    password_hash varchar not null,
    roles         varchar not null,
    bio           varchar not null,
    image         varchar not null
);

create table follow (
    follower varchar references account,
    followed varchar references account,
    primary key (follower, followed)
);

create table article (
    slug        varchar primary key,
    author_name varchar not null references account,
    title       varchar not null,
    description varchar not null,
    body        varchar not null,
    published   timestamp with time zone not null
);
create index article_published on article (published);
create index article_author on article (author_name);

create table tag (
    article varchar references article on delete cascade,
    name    varchar,
    primary key (article, name)
);
create index tag_name on tag (name);

create table favourite (
    account varchar references account,
    article varchar references article on delete cascade,
    primary key (account, article)
);
create index favourite_article on favourite (article);

create sequence comment_seq increment by 50;
create table comment (
    id           bigint primary key,
    article_slug varchar not null references article on delete cascade,
    author_name  varchar not null references account,
    text         varchar not null,
    posted       timestamp with time zone not null
);
create index comment_article on comment (article_slug);
