using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards.Subcases;

/// <summary>Gives a subcase its supports: the grids' own, those of its SPC sets, and the values of its SPCDs.</summary>
internal sealed class SupportSelector(List<Grid> grids, MessageLog log)
{
    // By component. It is empty again after each subcase.
    private readonly Dictionary<int, Support> held = [];

    /// <returns>One for each held component, ascending.</returns>
    public List<Support> Select(List<SelectedSet<Support>> sets, List<SelectedSet<Load>> loads, int subcase)
    {
        foreach (Grid grid in grids)
        {
            if (grid.PermanentSupports == 0)
                continue;
            string label = $"GRID {grid.Id}";
            foreach (int component in Dofs.In(grid.PermanentSupports))
                held[grid.Dof(component)] = new Support(grid.Dof(component), 0, label, grid.Source);
        }
        foreach (SelectedSet<Support> set in sets)
        {
            held.EnsureCapacity(held.Count + set.Members.Count);
            foreach (Support support in set.Members)
                Hold(support);
        }
        Enforce(loads, subcase);
        List<Support> supports = [.. held.Values];
        held.Clear();
        supports.SortUnlessSorted((a, b) => a.Dof.CompareTo(b.Dof));
        return supports;
    }

    private void Hold(Support support)
    {
        if (held.TryAdd(support.Dof, support))
            return;
        Support other = held[support.Dof];
        if (other.Value == support.Value)
            return;
        log.Error(Code.ConflictingSupports, support.Source,
            $"{support.Card} holds {Describe(support.Dof)} at {support.Value}, but {other.Card} at {other.Source} " +
            $"holds it at {other.Value}; keep one, or give the value on an SPCD", status: ExitStatus.NoSolution);
    }

    /// <summary>The first SPCD on a component replaces the SPC's value, and further ones add, as loads do.</summary>
    private void Enforce(List<SelectedSet<Load>> sets, int subcase)
    {
        var enforcingSets = new Dictionary<int, int>();
        foreach (SelectedSet<Load> set in sets)
        {
            foreach (Load load in set.Members)
            {
                if (load is not EnforcedMotion { Support: var motion })
                    continue;
                if (!held.TryGetValue(motion.Dof, out Support? support))
                {
                    log.Error(Code.SpcdWithoutSupport, motion.Source,
                        $"{motion.Card} moves {Describe(motion.Dof)}, which subcase {subcase} does not support; " +
                        "list that component on an SPC or SPC1 too");
                    continue;
                }
                bool isRepeated = enforcingSets.TryGetValue(motion.Dof, out int earlierSet);
                enforcingSets[motion.Dof] = set.Id;
                held[motion.Dof] = motion with { Value = set.Scale * motion.Value + (isRepeated ? support.Value : 0) };
                if (isRepeated && (earlierSet == set.Id || !set.IsNested) && (motion.Value, support.Value) != (0, 0))
                    WarnOfRepeat(motion, support);
            }
            if (set.IsNested && set.Members.Find(load => load is EnforcedMotion) is EnforcedMotion first)
                WarnOfCombination(first.Support, set.Id);
        }
    }

    private void WarnOfRepeat(Support motion, Support earlier) => log.Warning(Code.RepeatedSpcd, motion.Source,
        $"{motion.Card} moves {Describe(motion.Dof)}, as does {earlier.Card} at {earlier.Source}, and the two " +
        "values add up; if one motion is meant, remove the other");

    private void WarnOfCombination(Support motion, int set) => log.Warning(Code.NastranDiffers, motion.Source,
        $"{motion.Card} is scaled and applied through a LOAD card, where MSC Nastran would leave it out; for the " +
        $"same answer in both, give the SPCDs of set {set} the id that the case control selects");

    private string Describe(int dof) => grids[Dofs.GridOf(dof)].Describe(Dofs.ComponentOf(dof));
}
