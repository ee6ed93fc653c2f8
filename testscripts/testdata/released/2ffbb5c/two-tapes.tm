start begin
accept accept
blank _
input a
word aa

separate _ -> lay | L uncounted

begin _ -> separate _ L uncounted
begin a -> separate a L uncounted

lay _ -> lay_2 _@2 L uncounted

lay_2 _ -> fetch _@1 R uncounted

rewind _ -> rewind _ L uncounted
rewind a -> rewind a L uncounted
rewind _@2 -> rewind _@2 L uncounted
rewind _@1 -> go _@1 S uncounted
rewind a@1 -> go a@1 S uncounted

take | -> rewind _ L uncounted
take a -> carry _ L uncounted

toEnd a -> toEnd a R uncounted
toEnd _ -> take _ L uncounted

fetch _ -> fetch _ R uncounted
fetch a -> fetch a R uncounted
fetch _@2 -> fetch _@2 R uncounted
fetch | -> toEnd | R uncounted

go _ -> go _ R uncounted
go a -> go a R uncounted
go _@1 -> go_2 _@1 R uncounted
go a@1 -> go_3 a@1 R uncounted
go _@2 -> go_4 _@2 R uncounted

carry _ -> carry _ L uncounted
carry a -> carry a L uncounted
carry | -> carry | L uncounted
carry _@1 -> lay_3 _ L uncounted
carry a@1 -> lay_3 a L uncounted
carry _@2 -> carry _ L uncounted

go_2 _ -> go_2 _ R uncounted
go_2 a -> go_2 a R uncounted
go_2 _@2 -> to_yes _@2 S

go_3 _ -> go_3 _ R uncounted
go_3 a -> go_3 a R uncounted
go_3 _@2 -> to_go _@2 S

go_4 _ -> go_4 _ R uncounted
go_4 a -> go_4 a R uncounted
go_4 _@1 -> to_yes _@1 S
go_4 a@1 -> to_go a@1 S

lay_3 _ -> lay_4 _@2 L uncounted

to_yes _ -> to_yes _ L uncounted
to_yes a -> to_yes a L uncounted
to_yes _@1 -> to_yes_2 _@1 L uncounted
to_yes a@1 -> to_yes_2 a@1 L uncounted
to_yes _@2 -> to_yes_3 _@2 L uncounted

to_go _ -> to_go _ L uncounted
to_go a -> to_go a L uncounted
to_go _@1 -> walk _ R uncounted
to_go a@1 -> walk a R uncounted
to_go _@2 -> to_go_2 _@2 L uncounted

lay_4 _ -> fetch a@1 R uncounted

to_yes_2 _ -> to_yes_2 _ L uncounted
to_yes_2 a -> to_yes_2 a L uncounted
to_yes_2 _@1 -> to_yes_2 _@1 L uncounted
to_yes_2 a@1 -> to_yes_2 a@1 L uncounted
to_yes_2 _@2 -> walk_2 _@2 L uncounted

to_yes_3 _ -> to_yes_3 _ L uncounted
to_yes_3 a -> to_yes_3 a L uncounted
to_yes_3 _@1 -> walk_2 _@1 L uncounted
to_yes_3 a@1 -> walk_2 a@1 L uncounted
to_yes_3 _@2 -> to_yes_3 _@2 L uncounted

place _ -> to_go_3 _@1 L uncounted
place a -> to_go_3 a@1 L uncounted

walk _ -> place _ R uncounted
walk a -> place a R uncounted
walk _@1 -> place _@1 R uncounted
walk a@1 -> place a@1 R uncounted
walk _@2 -> place _@2 R uncounted

to_go_2 _ -> to_go_2 _ L uncounted
to_go_2 a -> to_go_2 a L uncounted
to_go_2 _@1 -> walk_3 _ R uncounted
to_go_2 a@1 -> walk_3 a R uncounted
to_go_2 _@2 -> to_go_2 _@2 L uncounted

yes _ -> yes _ R uncounted
yes a -> yes a R uncounted
yes _@1 -> accept _@1 S uncounted
yes a@1 -> accept a@1 S uncounted
yes _@2 -> accept _@2 S uncounted

walk_2 _ -> yes _ L uncounted
walk_2 a -> yes a L uncounted
walk_2 _@1 -> yes _@1 L uncounted
walk_2 a@1 -> yes a@1 L uncounted
walk_2 _@2 -> yes _@2 L uncounted

to_go_3 _ -> to_go_3 _ L uncounted
to_go_3 a -> to_go_3 a L uncounted
to_go_3 _@1 -> to_go_3 _@1 L uncounted
to_go_3 a@1 -> to_go_3 a@1 L uncounted
to_go_3 _@2 -> walk_4 _@2 L uncounted

place_2 _ -> walk_5 _@1 L uncounted
place_2 a -> walk_5 a@1 L uncounted

walk_3 _ -> place_2 _ R uncounted
walk_3 a -> place_2 a R uncounted
walk_3 _@1 -> place_2 _@1 R uncounted
walk_3 a@1 -> place_2 a@1 R uncounted
walk_3 _@2 -> place_2 _@2 R uncounted

walk_4 _ -> go _ L uncounted
walk_4 a -> go a L uncounted
walk_4 _@1 -> go _@1 L uncounted
walk_4 a@1 -> go a@1 L uncounted
walk_4 _@2 -> go _@2 L uncounted

walk_5 _ -> walk_6 _ L uncounted
walk_5 a -> walk_6 a L uncounted
walk_5 _@1 -> walk_6 _@1 L uncounted
walk_5 a@1 -> walk_6 a@1 L uncounted
walk_5 _@2 -> walk_6 _@2 L uncounted

walk_6 _ -> walk_4 _ L uncounted
walk_6 a -> walk_4 a L uncounted
walk_6 _@1 -> walk_4 _@1 L uncounted
walk_6 a@1 -> walk_4 a@1 L uncounted
walk_6 _@2 -> walk_4 _@2 L uncounted
