// A flange with four bolt holes, and a fork that stands on it. They share no nodes. See Clevis.cs.
SetFactory("OpenCASCADE");

Box(11) = {0, -60, -50, 30, 120, 100};
Cylinder(12) = {0, -48, -38, 30, 0, 0, 6};
Cylinder(13) = {0, -48, 38, 30, 0, 0, 6};
Cylinder(14) = {0, 48, -38, 30, 0, 0, 6};
Cylinder(15) = {0, 48, 38, 30, 0, 0, 6};
BooleanDifference(1) = {Volume{11}; Delete;}{Volume{12:15}; Delete;};

Box(21) = {30, -35, -25, 90, 70, 50};
Box(22) = {65, -12, -25, 55, 24, 50};
Cylinder(23) = {95, -35, 0, 0, 70, 0, 12};
BooleanDifference(2) = {Volume{21}; Delete;}{Volume{22, 23}; Delete;};

Physical Volume(1) = {1};
Physical Volume(2) = {2};
MeshSize{PointsOf{Volume{1};}} = 1.2 * size;
MeshSize{PointsOf{Volume{2};}} = size;
Mesh.ElementOrder = 2;
