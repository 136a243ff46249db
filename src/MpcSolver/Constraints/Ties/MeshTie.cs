using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Ties;

/// <summary>RTIE: each grid follows the nearest point of some elements, on a rigid arm if need be.</summary>
/// <remarks>
/// This is the tied node-to-surface interface of J. O. Hallquist, G. L. Goudreau and D. J. Benson, "Sliding interfaces
/// with contact-impact in large-scale Lagrangian computations", Computer Methods in Applied Mechanics and Engineering
/// 51 (1985), 107–137.
/// </remarks>
/// <param name="Grids">Each once.</param>
/// <param name="Mask">The tied components; 0 for those that both sides have.</param>
/// <param name="Tolerance">The longest arm; null for the gap that meshing leaves.</param>
internal sealed record MeshTie(CardOrigin Origin, List<Grid> Grids, ElementSet Hosts, int Mask, double? Tolerance)
    : ConstraintDefinition(Origin)
{
    private const int GridsPerTask = 1024;

    public override IEnumerable<Grid> TurningGrids => Mask > Dofs.Translations ? Grids : [];

    public override List<ConstraintRow> Rows(ConstraintStage stage)
    {
        HostTree hosts = stage.TreeOf(Hosts, HostOf);
        WarnOfOwnGrids(hosts, stage.Log);
        List<Grid> tied = Grids.FindAll(grid => !hosts.Has(grid));
        var nearest = new Projection[tied.Count];
        stage.Workers.For(tied.Count,
            i => nearest[i] = hosts.Nearest(tied[i].Position, needsSpin: Mask > Dofs.Translations));

        // The components of each grid, and the place of its first row.
        int[] masks = new int[tied.Count], firstRows = new int[tied.Count + 1];
        for (int i = 0; i < tied.Count; i++)
        {
            masks[i] = MaskAt(tied[i], nearest[i], stage);
            firstRows[i + 1] = firstRows[i] + int.PopCount(masks[i]);
        }

        var rows = new ConstraintRow[firstRows[^1]];
        Connectivity meshes = stage.Connectivity;
        stage.Workers.For((tied.Count + GridsPerTask - 1) / GridsPerTask, task =>
        {
            var row = new RowBuilder();
            for (int i = task * GridsPerTask; i < Math.Min(tied.Count, (task + 1) * GridsPerTask); i++)
                FillRows(rows, firstRows[i], row, tied[i], nearest[i], masks[i], meshes);
        });
        WarnOfCoarseSide(CoarseSide.SpacingRatio(tied, hosts, stage.Connectivity), stage.Log);
        RigidShear.Warn(Origin, Mask is 0 or > Dofs.Translations ? tied : [], stage);
        return [.. rows];
    }

    /// <returns>0 for a grid that cannot be tied, once that is logged.</returns>
    private int MaskAt(Grid grid, Projection nearest, ConstraintStage stage)
    {
        bool bothTurn = nearest.Host.HasRotations && stage.Connectivity.HasRotations(grid);
        int shared = bothTurn ? Dofs.All : Dofs.Translations, mask = Mask != 0 ? Mask : shared;
        if ((TooFar(grid, nearest) ?? TwistsRod(grid, nearest, mask)) is not { } fault)
            return mask;
        stage.Log.Error(fault);
        return 0;
    }

    private void FillRows(
        ConstraintRow[] rows, int place, RowBuilder row, Grid grid, Projection nearest, int mask, Connectivity meshes)
    {
        var anchor = new Anchor(nearest.Host, nearest.At, meshes);
        Slack slack = anchor.SlackOf(nearest.Arm);
        Axes axes = grid.Axes;
        ConstraintRow Row(Anchor point, int component, out bool stopsLeak)
        {
            Vec3 axis = axes[component % 3];
            if (component < 3)
            {
                point.AddTranslation(row, -axis);
                stopsLeak = point.AddSwing(row, -axis, nearest.Arm);
                if (mask > Dofs.Translations)
                    stopsLeak |= point.AddBow(row, -axis);
            }
            else
            {
                stopsLeak = point.AddRotation(row, -axis, grid);
            }
            int dependent = grid.Dof(component);
            var (dofs, coefficients) = row.Add(dependent, 1).Take();
            return new ConstraintRow(Origin, RowKind.Joint, place + 1, dofs, coefficients, dependent)
            {
                Slack = slack,
                Arm = component < 3 ? point.ArmOf(axis, nearest.Arm) : null,
                TiedMeshes = meshes,
            };
        }

        Anchor? plain = null;
        foreach (int component in Dofs.In(mask))
        {
            ConstraintRow tie = Row(anchor, component, out bool stopsLeak);
            if (stopsLeak)
                tie = tie with { WhereHeld = Row(plain ??= new Anchor(nearest.Host, nearest.At), component, out _) };
            rows[place++] = tie;
        }
    }

    private Host HostOf(Element element) => Host.Of(element) ?? throw Fault(Code.BadValue,
        $"SET1 {Hosts.Id} holds {element.Origin}, but grids can be tied only to solids, shells, rods and beams " +
        "without pins; take it out of the set");

    private void WarnOfOwnGrids(HostTree hosts, MessageLog log)
    {
        if (Grids.FindAll(hosts.Has) is not [var first, .. var others])
            return;
        string more = others.Count > 0 ? $" (and {others.Count} more)" : "";
        log.Warning(Code.RepeatedGrid, Origin.Source, $"{Origin}: grid {first.Id}{more} belongs to an element of " +
            $"SET1 {Hosts.Id} and is not tied; take the grid or its elements out");
    }

    private void WarnOfCoarseSide(double spacingRatio, MessageLog log)
    {
        if (spacingRatio <= CoarseSide.NoticeableRatio)
            return;
        log.Warning(Code.CoarseTie, Origin.Source, $"{Origin}: its grids are {spacingRatio:0.0} times as far apart " +
            $"as those of the elements in SET1 {Hosts.Id}, so the joint opens between them and the stresses near it " +
            "are wrong; tie the finer mesh's grids to the coarser mesh's elements");
    }

    private InputException? TooFar(Grid grid, Projection nearest)
    {
        double allowed = Tolerance ?? Host.MeshingGap * nearest.Host.Size;
        return nearest.Distance <= allowed + nearest.Host.Noise ? null : Fault(Code.TieTooFar,
            $"grid {grid.Id} is {nearest.Distance:g6} away from the nearest element, {nearest.Host.Origin}, and " +
            $"{(Tolerance is null ? "the default TOL" : "TOL")} is {allowed:g6}; check the sets, or raise TOL");
    }

    // The translations of two grids say nothing about a rotation about the line between them.
    private InputException? TwistsRod(Grid grid, Projection nearest, int mask)
    {
        if (nearest.Host is not { Topology.Dimension: 1, HasRotations: false, Cell.Grids: [var a, var b] } rod)
            return null;
        double offAxis = nearest.Arm.Cross(b.Position - a.Position).Length / rod.Size;
        return mask <= Dofs.Translations && offAxis <= rod.RoundingGap ? null : Fault(Code.BadGeometry,
            $"grid {grid.Id} is nearest to {rod.Origin}, which can carry neither a rotation nor a grid off its axis; " +
            "tie only the translations of grids on the rod, or use a beam");
    }
}
