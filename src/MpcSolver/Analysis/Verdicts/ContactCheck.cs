using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Analysis.Verdicts;

/// <summary>Warns where surfaces in contact move beyond their pairs, or overlap between supports.</summary>
internal static class ContactCheck
{
    // A grid that slides by this share of its facet presses on other grids than those of its row.
    private const double MostSlip = 0.5;

    // Where the surfaces close this share of the distance that was searched, faces beyond it may meet too.
    private const double MostApproach = 0.8;

    // Between supports, an overlap of this share of the largest motion is more than the meshes' mismatch.
    private const double MostOverlap = 0.05;

    public static void Run(SubcaseSolution answer, MessageLog log)
    {
        double[] u = answer.Displacements;
        double motion = u.Where((_, dof) => !Dofs.IsRotation(dof)).Max(Math.Abs);
        foreach (var rows in answer.Rows.Where(row => row.Row.Contact is not null).GroupBy(row => row.Row.Origin))
        {
            string where = $"{rows.Key}: in subcase {answer.Subcase.Id}";
            if (rows.FirstOrDefault(row => !row.IsOpen && row.Row.Contact!.Slip(u) > MostSlip * SizeAt(row))
                is { Row.Contact: { } sliding })
            {
                log.Warning(Code.ContactRange, rows.Key.Source, $"{where} grid {sliding.At.Grid.Id} slides by " +
                    $"{sliding.Slip(u):g3}, over half of its element, but it still presses where it began; check the " +
                    "loads and supports, or mesh the parts where they end up", strictStatus: ExitStatus.NoSolution);
            }
            if (rows.FirstOrDefault(row => row.Row.Contact!.Reach is > 0 and var reach
                && row.Row.Times(u) > MostApproach * reach) is { Row.Contact: { } closing })
            {
                log.Warning(Code.ContactRange, rows.Key.Source, $"{where} the surfaces at grid {closing.At.Grid.Id} " +
                    $"close most of the {closing.Reach:g3} within which faces were paired, so others may pass " +
                    "through each other; raise the search distance", strictStatus: ExitStatus.NoSolution);
            }
            if (rows.FirstOrDefault(row => row.Row.Times(u) - row.RightSide > MostOverlap * motion) is { } held)
            {
                log.Warning(Code.NoContact, rows.Key.Source, $"{where} supports hold both sides at grid " +
                    $"{held.Row.Contact!.At.Grid.Id}, and keep them {held.Row.Times(u) - held.RightSide:g3} inside " +
                    "each other; free one side along the normal", strictStatus: ExitStatus.NoSolution);
            }
        }
    }

    private static double SizeAt(RowSolution row) =>
        Math.Max(row.Row.Contact!.At.Facing.First.Size, row.Row.Contact.At.Facing.Second.Size);
}
