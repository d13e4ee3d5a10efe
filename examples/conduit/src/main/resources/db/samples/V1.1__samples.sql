-- For dev mode and tests. Every account's password is conduit-sample.
insert into account (name, email, password_hash, roles, bio, image) values
    ('inkblot', 'inkblot@example.org', '$2a$10$7ECg2dp.BiiyItD0ZJ0GVuOMrawnBEeSED6K9skJimNOkKJsh8zLC', 'writer', 'Writes about software, slowly, and mostly in the morning.', ''),
    ('sourdough', 'sourdough@example.org', '$2a$10$7ECg2dp.BiiyItD0ZJ0GVuOMrawnBEeSED6K9skJimNOkKJsh8zLC', 'writer', 'Bakes, measures, and writes down what went wrong.', ''),
    ('trailmix', 'trailmix@example.org', '$2a$10$7ECg2dp.BiiyItD0ZJ0GVuOMrawnBEeSED6K9skJimNOkKJsh8zLC', 'writer', 'Walks long paths with a short pencil.', ''),
    ('marginalia', 'marginalia@example.org', '$2a$10$7ECg2dp.BiiyItD0ZJ0GVuOMrawnBEeSED6K9skJimNOkKJsh8zLC', 'writer', 'Reads with a pen in hand.', '');

insert into article (slug, author_name, published, title, description, body) values
('draw-the-flow-before-you-write-it', 'inkblot', current_timestamp - interval '1' day,
'Draw the flow before you write it', 'If it does not fit on a napkin, the code will not be simpler.',
'Before I write a feature, I draw it. Boxes for what happens, and a fork wherever something can go wrong. The drawing takes **two minutes**, and has never once matched what I had in mind.

## What the napkin finds

- The failure that nobody owns.
- Two steps that wait for each other for no reason.
- A question that only the customer can answer.

> A fork with one branch is a bug that has not been reported yet.

The best case is code that still looks like the drawing:

```java
sequence(
    call(this::post),
    run("rooms.changed"),
    run("inboxes.notified"));
```

A year later, the napkin is gone and *those lines are still true*.'),

('a-loaf-for-people-with-jobs', 'sourdough', current_timestamp - interval '4' day,
'A loaf for people with jobs', 'The fridge does the waiting, so that you need not.',
'Dough does not know what time it is, only how warm.

1. Mix after dinner.
2. Fold it twice before bed, and put it in the fridge.
3. Bake whenever you get home.

A day late is *better*, not worse.'),

('pack-for-the-third-day', 'trailmix', current_timestamp - interval '7' day,
'Pack for the third day', 'Anything is comfortable for one afternoon.',
'On the first day you carry your fears. By the third you know which of them were heavy.

I keep a list of what I never took out of the bag. After two trips on that list, a thing stays at home. The first-aid kit is the one exception.'),

('in-defence-of-writing-in-books', 'marginalia', current_timestamp - interval '10' day,
'In defence of writing in books', 'A clean margin is a conversation that never happened.',
'I have three marks: a line for *yes*, a question mark for *really?*, and a circle for a word to look up.

The second reading then has two authors, and I usually disagree with both.'),

('delete-it-on-friday', 'inkblot', current_timestamp - interval '13' day,
'Delete it on Friday', 'A weekly habit that keeps a code base small.',
'Every Friday I remove something: a flag that is always on, an option that nobody set, a helper with one caller.

No one has ever asked for any of it back.'),

('weigh-the-water', 'sourdough', current_timestamp - interval '16' day,
'Weigh the water', 'Cups lie, and they lie differently every day.',
'For a year I blamed the flour. Then I weighed five cups of it, and got five answers.

With a scale, a bad loaf is at least **the same** bad loaf, and that can be fixed.'),

('the-map-is-folded-wrong', 'trailmix', current_timestamp - interval '19' day,
'The map is folded wrong', 'On getting lost in a useful way.',
'When the land and the map disagree, it is tempting to side with the map.

Go back to the last place where they agreed. It is never as far as it feels.'),

('give-up-on-page-fifty', 'marginalia', current_timestamp - interval '22' day,
'Give up on page fifty', 'Not finishing is how you find time for the good ones.',
'A book gets fifty pages of my full attention. Then I ask whether I would be sorry to leave it on a train.

About half go back to the library.'),

('error-messages-are-documentation', 'inkblot', current_timestamp - interval '25' day,
'Error messages are documentation', 'They are the only pages that everybody reads.',
'A good message says three things:

- what arrived,
- what was expected,
- and what to do now.

Most stop before the first.'),

('keep-a-crumb-diary', 'sourdough', current_timestamp - interval '28' day,
'Keep a crumb diary', 'Change one thing, and write it down.',
'Date, flour, water, hours, and one honest sentence. That is the whole diary.

After twenty loaves it knew more than my cookbooks, because it knew my kitchen.'),

('start-before-breakfast', 'trailmix', current_timestamp - interval '31' day,
'Start before breakfast', 'The first hour is free.',
'Miles walked before breakfast do not count against your legs. I cannot explain this, and I have stopped trying.'),

('cut-the-first-paragraph', 'marginalia', current_timestamp - interval '34' day,
'Cut the first paragraph', 'It was only you, clearing your throat.',
'This article had another beginning. You have not missed it.');

insert into tag (article, name) values
    ('draw-the-flow-before-you-write-it', 'software'), ('draw-the-flow-before-you-write-it', 'design'),
    ('a-loaf-for-people-with-jobs', 'baking'), ('a-loaf-for-people-with-jobs', 'habits'),
    ('pack-for-the-third-day', 'walking'), ('pack-for-the-third-day', 'lists'),
    ('in-defence-of-writing-in-books', 'reading'), ('in-defence-of-writing-in-books', 'habits'),
    ('delete-it-on-friday', 'software'), ('delete-it-on-friday', 'habits'),
    ('weigh-the-water', 'baking'),
    ('the-map-is-folded-wrong', 'walking'),
    ('give-up-on-page-fifty', 'reading'),
    ('error-messages-are-documentation', 'software'), ('error-messages-are-documentation', 'writing'),
    ('keep-a-crumb-diary', 'baking'), ('keep-a-crumb-diary', 'lists'),
    ('start-before-breakfast', 'walking'), ('start-before-breakfast', 'habits'),
    ('cut-the-first-paragraph', 'writing');

insert into follow (follower, followed) values ('inkblot', 'sourdough'), ('inkblot', 'marginalia'), ('trailmix', 'inkblot');

insert into favourite (account, article) values
    ('sourdough', 'draw-the-flow-before-you-write-it'),
    ('trailmix', 'draw-the-flow-before-you-write-it'),
    ('marginalia', 'draw-the-flow-before-you-write-it'),
    ('inkblot', 'a-loaf-for-people-with-jobs'),
    ('trailmix', 'a-loaf-for-people-with-jobs'),
    ('inkblot', 'in-defence-of-writing-in-books'),
    ('sourdough', 'delete-it-on-friday'),
    ('marginalia', 'error-messages-are-documentation');

-- Negative ids stay clear of those that the sequence gives.
insert into comment (id, article_slug, author_name, posted, text) values
    (-1, 'draw-the-flow-before-you-write-it', 'marginalia', current_timestamp - interval '20' hour, 'I do the same with essays. The forks are where a reader stops believing you.'),
    (-2, 'draw-the-flow-before-you-write-it', 'inkblot', current_timestamp - interval '18' hour, 'And there, too, the second branch is the one that I forget.'),
    (-3, 'a-loaf-for-people-with-jobs', 'trailmix', current_timestamp - interval '50' hour, 'Does it survive a weekend away?');
