NAME : stops
TYPE : CVRP
DIMENSION : 5
SCALE : 1000000
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 2
NODE_NAME_SECTION
1 Depot
2 Mill, old
3 EOF
4 =1+1
5 A & B <"north">
NODE_COORD_SECTION
1 0 0
2 3 4
3 3 0
4 -3 0
5 -3 -4
DEMAND_SECTION
1 0
2 1.5
3 0.5
4 1.25
5 0.75
DEPOT_SECTION
1
-1
EOF
Route #1: 1 2
Route #2: 3 4
Cost 24000000
Status feasible
p tw 5 6
1 2
1 3
1 4
1 5
2 3
4 5
s td 2 3 5
b 1 4 5 1
b 2 2 3 1
1 2
Route #1: 1 2
Route #2: 3 4
Cost 24000000
Status optimal
