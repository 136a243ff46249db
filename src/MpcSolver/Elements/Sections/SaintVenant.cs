using MpcSolver.Elements.Beams;
using MpcSolver.Model;

namespace MpcSolver.Elements.Sections;

/// <summary>Section properties from Saint-Venant's torsion and flexure problems, with ν = 0 as in Nastran.</summary>
/// <remarks>
/// A unit twist gives the shear stress τ = ∇ω + (−z, y) with div τ = 0, and J = ∫τ² dA. The shear centre is the pole
/// about which ω has no linear part. A unit shear force gives τ = ∇φ with div τ = −∂σ/∂x, and 1/KA = ∫τ² dA.
/// <para>W. D. Pilkey, Analysis and Design of Elastic Beams: Computational Methods, Wiley, 2002.</para>
/// </remarks>
internal static class SaintVenant
{
    // I12 or an offset below this share of its scale is taken as 0. A symmetric section leaves less than this, and
    // must not lose a bar's shear flexibility to an I12 that is only round-off.
    private const double NegligibleAsymmetry = 1e-7;

    public static Section Solve(Outline outline)
    {
        var mesh = new SectionMesh(outline);
        Vec3 moments = Moments(mesh, about: default).First;
        Vec3 centroid = (moments with { X = 0 }) / moments.X;
        var (i12, i1, i2) = Moments(mesh, centroid).Second;
        var section = new Section(moments.X, i1, i2, Clean(i12, Math.Sqrt(i1 * i2)), J: 0) { StressPoints = [] };

        using var front = new LaplaceFront(mesh);
        for (int cell = 0; cell < mesh.Cells.Length; cell++)
            AddCell(front, mesh, cell, section, centroid);
        var (onWarping, onFlexure1, onFlexure2) = front.Work;

        // The work of each flexure load on ω is a gradient of ω's linear part, which locates the shear centre.
        double size = outline.Size;
        Vec3 neutralAxis = new(0, Clean(onWarping.Z, size), Clean(-onWarping.Y, size));
        Vec3 shearCentre = centroid - neutralAxis;
        return section with
        {
            J = TorsionConstant(mesh, front.FirstSolution(), centroid),
            K1 = 1 / (section.Area * onFlexure1.Y),
            K2 = 1 / (section.Area * onFlexure2.Z),
            NeutralAxis = neutralAxis,
            StressPoints = Array.ConvertAll(outline.StressPoints, point => new Vec3(0, point.Y, point.Z) - shearCentre),
        };
    }

    private static double Clean(double value, double scale) =>
        Math.Abs(value) < NegligibleAsymmetry * scale ? 0 : value;

    // ∫(1, y, z) dA and ∫(yz, y², z²) dA.
    private static (Vec3 First, Vec3 Second) Moments(SectionMesh mesh, Vec3 about)
    {
        Span<Vec3> positions = stackalloc Vec3[SectionCell.Points];
        Span<double> areas = stackalloc double[SectionCell.Points];
        Vec3 first = default, second = default;
        foreach (SectionCell cell in mesh.Cells)
        {
            cell.Locate(positions, areas);
            for (int point = 0; point < positions.Length; point++)
            {
                var (_, y, z) = positions[point] - about;
                first += areas[point] * new Vec3(1, y, z);
                second += areas[point] * new Vec3(y * z, y * y, z * z);
            }
        }
        return (first, second);
    }

    // ∫∇Nₐ·∇Nᵦ dA, and the loads of a unit twist and of a unit shear force in each plane.
    private static void AddCell(LaplaceFront front, SectionMesh mesh, int cell, Section section, Vec3 centroid)
    {
        Span<Vec3> positions = stackalloc Vec3[SectionCell.Points], shapes = stackalloc Vec3[SectionCell.Nodes];
        Span<double> areas = stackalloc double[SectionCell.Points];
        Span<double> coupling = stackalloc double[SectionCell.Pairs];
        Span<Vec3> loads = stackalloc Vec3[SectionCell.Nodes];
        Vec3 flexure1 = section.StressField(Vec3.UnitY), flexure2 = section.StressField(Vec3.UnitZ);
        mesh.Cells[cell].Locate(positions, areas);
        for (int point = 0; point < positions.Length; point++)
        {
            mesh.Cells[cell].FillShapes(point, shapes);
            Vec3 arm = positions[point] - centroid;
            double source1 = flexure1.Dot(arm), source2 = flexure2.Dot(arm);
            for (int a = 0; a < shapes.Length; a++)
            {
                var (value, alongY, alongZ) = areas[point] * shapes[a];
                loads[a] += new Vec3(arm.Z * alongY - arm.Y * alongZ, source1 * value, source2 * value);
            }
        }
        mesh.Cells[cell].FillCoupling(coupling);
        front.Add(cell, coupling, loads);
    }

    // Summed from the stresses, since I1 + I2 − ∫(∇ω)² dA cancels in a thin open section.
    private static double TorsionConstant(SectionMesh mesh, double[] warping, Vec3 pole)
    {
        Span<Vec3> positions = stackalloc Vec3[SectionCell.Points], shapes = stackalloc Vec3[SectionCell.Nodes];
        Span<double> areas = stackalloc double[SectionCell.Points];
        double sum = 0;
        for (int cell = 0; cell < mesh.Cells.Length; cell++)
        {
            ReadOnlySpan<int> nodes = mesh.NodesOf(cell);
            mesh.Cells[cell].Locate(positions, areas);
            for (int point = 0; point < positions.Length; point++)
            {
                mesh.Cells[cell].FillShapes(point, shapes);
                Vec3 stress = Vec3.UnitX.Cross(positions[point] - pole);
                for (int k = 0; k < nodes.Length; k++)
                    stress += warping[nodes[k]] * shapes[k];
                sum += areas[point] * (stress.Y * stress.Y + stress.Z * stress.Z);
            }
        }
        return sum;
    }
}
