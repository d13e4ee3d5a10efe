insert into Talk (id, title, minutes) values (1, 'Records in practice', 30), (2, 'Life without locks', 45);
alter sequence Talk_SEQ restart with 3;
