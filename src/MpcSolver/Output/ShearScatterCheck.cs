using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Recovery;

namespace MpcSolver.Output;

/// <summary>Says where shell_corners.csv has a transverse shear that only the extrapolation to a corner made.</summary>
/// <remarks>
/// Shear forces are a derivative rougher than moments. They swing within an element beside a point load, at a mid-side
/// grid that its neighbour lacks, and in a badly shaped element. It writes no file, and gives one note at most.
/// </remarks>
internal sealed class ShearScatterCheck(ResultTable corners, MessageLog log) : IResultWriter
{
    /// <summary>A true shear that falls to zero across one element swings by its mean. The rest is a margin.</summary>
    private const double SwingOverMean = 1.25;

    /// <summary>
    /// A swing matters to no one below this share of the model's largest mean shear, or of the shear that would build
    /// up its largest moment across the whole model.
    /// </summary>
    private const double NegligibleShare = 0.1;

    private readonly int moments = Column(corners, "mx"), shears = Column(corners, "qx");
    private bool hasSpoken;

    public bool KeepsTables => false;

    public void Write(SubcaseResults results)
    {
        if (hasSpoken)
            return;
        TableRows rows = results.Rows(corners);
        IReadOnlyList<Element> elements = results.Model.Elements;
        Vec3[] means = Means(rows);
        double[] nearby = new double[results.Model.Grids.Count];
        double scale = 0;
        for (int row = 0; row < rows.Count; row++)
        {
            double moment = Vec3.At(rows.Numbers(row), moments).LargestMagnitude;
            scale = Math.Max(scale, Math.Max(means[row].Length, moment / results.Model.Extent.Size));
            foreach (Grid grid in elements[rows.Owners[row]].Grids)
                nearby[grid.Index] = Math.Max(nearby[grid.Index], means[row].Length);
        }

        var (worst, largestSwing) = (-1, NegligibleShare * scale);
        double Around(int row) => elements[rows.Owners[row]].Grids.Max(grid => nearby[grid.Index]);
        for (int row = 0; row < rows.Count; row++)
        {
            double swing = (Shear(rows, row) - means[row]).Length;
            if (swing > largestSwing && swing > SwingOverMean * Around(row))
                (worst, largestSwing) = (row, swing);
        }
        if (worst < 0)
            return;

        CardOrigin origin = elements[rows.Owners[worst]].Origin;
        log.Note(Code.ScatteredShear, origin.Source,
            $"{origin}: in subcase {results.Id} its transverse shear at grid {rows.Numbers(worst)[1]:F0} lies " +
            $"{largestSwing:G4} from its mean, though no mean nearby exceeds {Around(worst):G4}; trust qx and qy at " +
            "the centres, or improve the mesh there");
        hasSpoken = true;
    }

    public void Dispose()
    {
    }

    public static int Column(ResultTable table, string name) =>
        Array.FindIndex(table.Layout.Columns, column => column.Name == name);

    private Vec3 Shear(TableRows rows, int row) =>
        new(rows.Significant(row, shears), rows.Significant(row, shears + 1), 0);

    // For each row, the mean over its element's corners.
    private Vec3[] Means(TableRows rows)
    {
        var means = new Vec3[rows.Count];
        for (int first = 0, end = 0; first < rows.Count; first = end)
        {
            Vec3 sum = default;
            for (; end < rows.Count && rows.Owners[end] == rows.Owners[first]; end++)
                sum += Shear(rows, end);
            means.AsSpan(first..end).Fill(sum / (end - first));
        }
        return means;
    }
}
