using MpcSolver.Sparse.Factorization;
using MpcSolver.Sparse.Kernels;
using MpcSolver.Sparse.Ordering;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse;

/// <summary>A supernodal, left-looking P A Pᵀ = L D Lᵀ whose results are the same on any number of threads.</summary>
/// <remarks>Only the border is pivoted. Other multipliers rely on the order within their groups.</remarks>
internal sealed class DirectSolver : ISparseSolver
{
    /// <summary>Below this much work, a search for zeros would take longer than it could save.</summary>
    private const double FlopsWorthSplitting = 1e8;

    /// <summary>Parts of groups make narrower panels, so they must leave less than this share of the work.</summary>
    private const double MostWorkAfterSplitting = 0.7;

    /// <summary>That takes at least so many bundles for each group.</summary>
    private const double FewestBundlesPerGroup = 1.2;

    /// <summary>The kernels to use, where the fastest for the problem and the processor are not wanted.</summary>
    public DenseKernels? Kernels { get; init; }

    public IFactorization Analyse(SymmetricMatrix pattern, UnknownGroups groups, Workers workers)
    {
        groups = SplitBorder(groups);
        Bundles whole = Bundles.OfGroups(groups.Start);
        Graph graph = Graph.Of(pattern, whole, workers);
        EliminationTree tree = FillReducingOrder.Find(graph, groups.Trailing, workers);
        workers.Cancellation.ThrowIfCancellationRequested();
        IFactorization Whole() => Plan(whole, graph, tree, groups.Trailing, workers);
        if (tree.Flops < FlopsWorthSplitting)
            return Whole();

        Bundles parts = Bundles.OfParts(pattern, groups, workers);
        if (parts.Count < FewestBundlesPerGroup * whole.Count)
            return Whole();
        Graph splitGraph = Graph.Of(pattern, parts, workers);
        var splitTree = new EliminationTree(splitGraph, parts.InOrderOf(tree.Vertex, groups.Start));
        if (splitTree.Flops > MostWorkAfterSplitting * tree.Flops)
            return Whole();
        return new SplitLdl(
            Plan(parts, splitGraph, splitTree, groups.Trailing, workers),
            matrix => parts.Cover(matrix, splitGraph, workers),
            Whole);
    }

    /// <summary>The symbolic factorization. Meanwhile a second thread has the kernels compiled.</summary>
    private SupernodalLdl Plan(Bundles bundles, Graph graph, EliminationTree tree, int trailing, Workers workers)
    {
        SupernodalLdl factor = null!;
        workers.For(DenseKernels.AreWorthCompiling(tree.Flops) ? 2 : 1, task =>
        {
            if (task == 1)
            {
                (Kernels ?? DenseKernels.For(tree.Flops)).Compile();
                return;
            }
            var layout = new FactorLayout(new Supernodes(graph, tree, trailing), bundles, trailing);
            factor = new SupernodalLdl(layout, new PanelLoader(layout, graph, bundles), tree.Entries, Kernels, workers);
        });
        return factor;
    }

    /// <summary>Makes each unknown of the border a group, so that its row of L fills only where it must.</summary>
    private static UnknownGroups SplitBorder(UnknownGroups groups)
    {
        int body = groups.Start.Length - 1 - groups.Trailing, border = groups.Start[^1] - groups.Start[body];
        int[] start = new int[body + border + 1];
        Array.Copy(groups.Start, start, body + 1);
        for (int g = body; g < body + border; g++)
            start[g + 1] = start[g] + 1;
        return new UnknownGroups(start, border);
    }
}
