using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Verdicts;

/// <summary>Warns of constraints and supports that fight one another, and so lock a motion of the model.</summary>
/// <remarks>
/// Rows that all but repeat each other, or the supports, hold a motion through the little that is left of them: a gap
/// of 0.01 beside a hinge clamps it. Their forces are then huge, and cancel. An honest lever has huge forces too, but
/// they reach elements, or form a couple whose arm is the distance between them. So each group of heavily loaded rows
/// is asked what it passes on of its forces. Heat and enforced motion need no exception, since what they cause is
/// passed on.
/// </remarks>
internal sealed class LockCheck(StructuralModel model, SubcaseSolution answer)
{
    // A fight is this many times the load, and this many times what it passes on. The supports of a slender beam, and
    // the rigid elements beside them, reach some hundred times the load.
    private const double LeastExcess = 300;

    // Below this share of the subcase's force scale, multipliers are the error that the verdict allows.
    private const double LeastForce = VerdictReport.WarnAbove;

    // A toggle of rigid links only balances the load at its grids. A lock passes a real share on to what it holds.
    private const double LeastShareOfStructure = 0.1;

    private const int CardsNamed = 4;

    /// <returns>True if the model is locked.</returns>
    public bool Run(MessageLog log)
    {
        if (answer.Rows.Count == 0)
            return false;
        double load = Math.Max(Load(), LeastForce * answer.ForceScale);
        List<RowSolution> heavy = [];
        double opposed = 0;
        foreach (RowSolution row in answer.Rows)
        {
            double force = OpposedForce(row);
            if (row.Row.Link is not null || !(force > load))
                continue;
            heavy.Add(row);
            opposed += force;
        }
        if (!(opposed > LeastExcess * load))
            return false;
        bool isLocked = false;
        foreach (List<RowSolution> group in Groups(heavy))
        {
            double fight = Fight(group);
            if (fight <= LeastExcess * load)
                continue;
            Warn(group, fight, load, log);
            isLocked = true;
        }
        return isLocked;
    }

    // What the supports and constraints together put on the structure, or the applied load if that is less.
    private double Load()
    {
        double applied = 0, received = 0;
        for (int dof = 0; dof < answer.Forces.Length; dof++)
        {
            double lever = model.Extent.Lever(dof);
            applied += Math.Abs(answer.Forces[dof]) / lever;
            received += Math.Abs(answer.Reactions[dof] + answer.ConstraintForces[dof]) / lever;
        }
        return answer.IsDriven ? received : Math.Min(applied, received);
    }

    // A row's forces without its largest, so that a gear such as u₁ = 1000 u₂ counts with its small side.
    private double OpposedForce(RowSolution row)
    {
        var (dofs, coefficients) = row.Row;
        double sum = 0, largest = 0;
        for (int k = 0; k < dofs.Length; k++)
        {
            double term = Math.Abs(coefficients[k]) / model.Extent.Lever(dofs[k]);
            (sum, largest) = (sum + term, Math.Max(largest, term));
        }
        return Math.Abs(row.Multiplier) * (sum - largest);
    }

    // The rows that are joined through their grids.
    private static IEnumerable<List<RowSolution>> Groups(List<RowSolution> rows)
    {
        ILookup<int, RowSolution> atGrid = rows
            .SelectMany(row => row.Row.Dofs.Select(dof => (Grid: Dofs.GridOf(dof), Row: row)))
            .ToLookup(term => term.Grid, term => term.Row);
        HashSet<int> seenGrids = [];
        HashSet<RowSolution> seenRows = new(ReferenceEqualityComparer.Instance);
        foreach (RowSolution first in rows.Where(seenRows.Add))
        {
            List<RowSolution> group = [first];
            for (int i = 0; i < group.Count; i++)
            {
                foreach (int grid in group[i].Row.Dofs.Select(Dofs.GridOf).Where(seenGrids.Add))
                    group.AddRange(atGrid[grid].Where(seenRows.Add));
            }
            yield return group;
        }
    }

    // The force with which a group's rows and supports oppose each other; 0 if the group passes it on.
    private double Fight(List<RowSolution> group)
    {
        var forces = new SortedDictionary<int, double>();
        foreach (RowSolution row in group)
        {
            var (dofs, coefficients) = row.Row;
            for (int k = 0; k < dofs.Length; k++)
                forces[dofs[k]] = forces.GetValueOrDefault(dofs[k]) - row.Multiplier * coefficients[k];
        }
        double onFreeGrids = 0, onStructure = 0;
        var onSupports = new List<(Grid Grid, Vec3 Force)>();
        foreach (var (dof, force) in forces)
        {
            if (!answer.Supported[dof])
            {
                onFreeGrids += Math.Abs(force) / model.Extent.Lever(dof);
                onStructure += Math.Abs(force + answer.Forces[dof]) / model.Extent.Lever(dof);
            }
            else if (!Dofs.IsRotation(dof))
            {
                onSupports.Add((model.GridOf(dof), force * model.GridOf(dof).Axes[Dofs.ComponentOf(dof)]));
            }
        }
        double fight = Math.Max(group.Max(OpposedForce), onSupports.Sum(at => at.Force.Length) / 2);
        double passedOn = onFreeGrids + Resultant(onSupports);
        return fight > LeastExcess * passedOn && onStructure >= LeastShareOfStructure * onFreeGrids ? fight : 0;
    }

    // The net force, and the net couple divided by the distance over which the forces are spread.
    private static double Resultant(List<(Grid Grid, Vec3 Force)> forces)
    {
        double total = forces.Sum(at => at.Force.Length), spread = 0;
        if (total == 0)
            return 0;
        Vec3 centre = default, net = default, couple = default;
        foreach (var (grid, force) in forces)
            centre += force.Length / total * grid.Position;
        foreach (var (grid, force) in forces)
        {
            Vec3 arm = grid.Position - centre;
            (net, couple) = (net + force, couple + arm.Cross(force));
            spread += force.Length / total * arm.Length;
        }
        return net.Length + (spread > 0 ? couple.Length / spread : 0);
    }

    private void Warn(List<RowSolution> group, double fight, double load, MessageLog log)
    {
        List<ConstraintRow> rows = [.. group.OrderByDescending(OpposedForce).Select(row => row.Row)];
        List<string> cards = [.. rows.Select(row => row.Origin.ToString()).Distinct()];
        bool meetsSupports = rows.Exists(row => Array.Exists(row.Dofs, dof => answer.Supported[dof]));
        Grid grid = model.GridOf(rows[0].Dependent >= 0 ? rows[0].Dependent : rows[0].Dofs[0]);
        log.Warning(Code.LockedModel, rows[0].Origin.Source,
            $"subcase {answer.Subcase.Id}: the rows of {Wording.List(cards, CardsNamed)} fight " +
            $"{(meetsSupports ? "the supports" : "one another")} at grid {grid.Id} with forces of {fight:g3}, " +
            $"{fight / load:0e0} times the load or more, so they lock a motion and the model may be far too stiff; " +
            "close small gaps, put the grids exactly in line, or remove the support or constraint that all but " +
            "repeats another", strictStatus: ExitStatus.NoSolution);
    }
}
