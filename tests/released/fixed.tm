NAME : box
COMMENT : six points on a 60 by 40 rectangle, so the best tour is 200
TYPE : TSP
DIMENSION : 6
EDGE_WEIGHT_TYPE : EUC_2D
FIXED_EDGES_SECTION
1 2
-1
NODE_COORD_SECTION
1 0 0
2 60 40
3 30.25 0
4 0 40
5 60 0
6 30 40
EOF
NAME : box.tour
COMMENT : Length = 252
COMMENT : Status = feasible
TYPE : TOUR
DIMENSION : 6
TOUR_SECTION
1
2
5
3
6
4
-1
EOF
p tw 6 6
1 2
1 4
2 5
3 5
3 6
4 6
s td 4 3 6
b 1 4 6 5
b 2 3 5 6
b 3 2 5 4
b 4 1 2 4
1 2
1 3
3 4
NAME : box.tour
COMMENT : Length = 252
COMMENT : Status = optimal
TYPE : TOUR
DIMENSION : 6
TOUR_SECTION
1
2
5
3
6
4
-1
EOF
