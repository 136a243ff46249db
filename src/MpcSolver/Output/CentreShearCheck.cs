using MpcSolver.Constraints;
using MpcSolver.Elements;
using MpcSolver.Elements.Shapes;
using MpcSolver.Elements.Shells;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Recovery;

namespace MpcSolver.Output;

/// <summary>Says when the transverse shears in shells.csv scatter from one linear element to the next.</summary>
/// <remarks>
/// In a thin CTRIA3 or CQUAD4 the shear force is only the multiplier that keeps the shear strain near zero. On an
/// irregular mesh it does not converge, though the moments do. The scatter belongs to the mesh, so the first subcase
/// that bends it decides. This writes no file, and gives one note at most.
/// </remarks>
internal sealed class CentreShearCheck(ResultTable shells, MessageLog log) : IResultWriter
{
    /// <summary>The root mean square of the scatter, over that of the shear. Regular meshes stay below it.</summary>
    private const double MostScatter = 0.2;

    /// <summary>Fewer elements than this cannot tell a scatter from a coarse picture of the true field.</summary>
    private const int FewestElements = 20;

    /// <summary>The shear matters to no one below this share of that which would build up the moments.</summary>
    private const double NegligibleShare = 0.1;

    /// <summary>Shells whose normals differ by over 20° meet in a fold, where the true shear jumps.</summary>
    private const double LeastSmoothCosine = 0.94;

    /// <summary>Opposite sides that differ by less than this share make a parallelogram, which is sound.</summary>
    private const double LeastTaper = 0.02;

    /// <summary>An element narrower than two thicknesses has a real shear strain, and its shear converges.</summary>
    private const double LeastThinWidth = 2;

    private readonly int moments = ShearScatterCheck.Column(shells, "mx");
    private readonly int shears = ShearScatterCheck.Column(shells, "qx");
    private bool hasDecided;

    public bool KeepsTables => false;

    public void Write(SubcaseResults results)
    {
        if (hasDecided)
            return;
        IReadOnlyList<Element> elements = results.Model.Elements;
        hasDecided = !elements.Any(element => element is Shell shell && MayScatter(shell));
        if (!hasDecided)
            Check(results, results.Rows(shells));
    }

    public void Dispose()
    {
    }

    private static bool MayScatter(Shell shell)
    {
        if (shell.Width < Dofs.PerGrid || !shell.Basis.Functions.IsLinear)
            return false;
        if (shell.Grids is [var a, var b, var c, var d]
            && (a.Position - b.Position + (c.Position - d.Position)).Length
            <= LeastTaper * (c.Position - a.Position).Length)
        {
            return false;
        }
        Sample centre = shell.Basis.Centre[0];
        double width = Math.Sqrt(centre.Weight * shell.Cell.Area(centre).Length);
        return width > LeastThinWidth * shell.ScaleAt(centre.At) * shell.Section.Thickness;
    }

    private void Check(SubcaseResults results, TableRows rows)
    {
        IReadOnlyList<Element> elements = results.Model.Elements;
        Meeting[] meetings = Meetings(results, rows);
        double scatter = 0, shear = 0, moment = 0, largest = 0;
        int count = 0, worst = -1;
        for (int row = 0; row < rows.Count; row++)
        {
            var shell = (Shell)elements[rows.Owners[row]];
            if (!MayScatter(shell) || Smoothed(shell, meetings) is not { } smoothed)
                continue;
            double departure = (Shear(shell, rows, row) - smoothed).Length;
            Vec3 bending = Vec3.At(rows.Numbers(row), moments) / results.Model.Extent.Size;
            (scatter, shear) = (scatter + departure * departure, shear + smoothed.Dot(smoothed));
            (moment, count) = (moment + bending.Dot(bending), count + 1);
            if (departure > largest)
                (worst, largest) = (row, departure);
        }

        double scale = Math.Sqrt(Math.Max(shear, moment));
        hasDecided = count < FewestElements || Math.Sqrt(shear) > NegligibleShare * scale;
        if (count < FewestElements || !hasDecided || Math.Sqrt(scatter) <= MostScatter * scale)
            return;
        CardOrigin origin = elements[rows.Owners[worst]].Origin;
        log.Note(Code.ScatteredShear, origin.Source,
            $"in subcase {results.Id} the transverse shears qx and qy scatter by " +
            $"{100 * Math.Sqrt(scatter / shear):F0}% from shell to shell, most at {origin}; average them over " +
            "several elements, or use a regular mesh or CQUAD8");
    }

    // The mean over its grids of the means there; null if the true shear may jump at one of them.
    private static Vec3? Smoothed(Shell shell, Meeting[] meetings)
    {
        Vec3 sum = default;
        foreach (Grid grid in shell.Grids)
        {
            Meeting meeting = meetings[grid.Index];
            if (meeting.MayJump)
                return null;
            sum += Math.Sign(meeting.Normal.Dot(shell.Normal)) / (double)meeting.Count * meeting.Sum;
        }
        return sum / shell.Grids.Length;
    }

    private Meeting[] Meetings(SubcaseResults results, TableRows rows)
    {
        var meetings = new Meeting[results.Model.Grids.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            var shell = (Shell)results.Model.Elements[rows.Owners[row]];
            Vec3 shear = Shear(shell, rows, row);
            foreach (Grid grid in shell.Grids)
                meetings[grid.Index].Add(shell.Normal, shear);
        }
        foreach (Element element in results.Model.Elements)
        {
            for (int node = 0; node < element.Grids.Length && element is not Shell; node++)
                meetings[element.Grids[node].Index].MayJump = true;
        }
        foreach (ConstraintRow row in results.Solution.Subcase.Rows)
        {
            foreach (int dof in row.Dofs)
                meetings[Dofs.GridOf(dof)].MayJump = true;
        }
        var (applied, reactions) = (results.Solution.Loads.Forces, results.Solution.Reactions);
        foreach (Grid grid in results.Model.Grids)
        {
            Vec3 force = grid.Axes.ToBasic(Vec3.At(applied, grid.Dof(0)) + Vec3.At(reactions, grid.Dof(0)));
            meetings[grid.Index].MayJump |= force.Dot(meetings[grid.Index].Normal) != 0;
        }
        return meetings;
    }

    // (qx, qy) as a vector in the basic frame.
    private Vec3 Shear(Shell shell, TableRows rows, int row)
    {
        Vec3 x = shell.ReportsInMaterialAxes
            ? shell.MaterialAxis
            : ShellAxes.ElementX(shell.Cell, shell.Basis.Centre[0]);
        return rows.Significant(row, shears) * x + rows.Significant(row, shears + 1) * shell.Normal.Cross(x);
    }

    /// <summary>The shells at one grid: the first one's normal, and the sum of their shears as seen from it.</summary>
    /// <param name="MayJump">A force acts there, or shells meet in a fold.</param>
    private record struct Meeting(Vec3 Normal, Vec3 Sum, int Count, bool MayJump)
    {
        public void Add(Vec3 normal, Vec3 shear)
        {
            if (Count++ == 0)
                Normal = normal;
            double cosine = Normal.Dot(normal);
            Sum += cosine > 0 ? shear : -shear;
            MayJump |= Math.Abs(cosine) < LeastSmoothCosine;
        }
    }
}
