using MathNet.Numerics.LinearAlgebra;
using MpcSolver.Methods;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Mechanisms;

/// <summary>Finds motions z with C z = 0 and K z = 0, by subspace iteration with K + σD on all parts.</summary>
/// <remarks>D is diagonal, and has each component's own scale of stiffness.</remarks>
internal sealed class MechanismFinder(
    StructuralModel model, ConstrainedProblem problem, Factorizer factorizer, Workers workers)
{
    /// <summary>A motion with zᵀK z / zᵀD z below this, some thirty roundings of K's terms, is free.</summary>
    public const double FreeBelow = 3e-15;

    /// <summary>A share of a free motion that may be the iteration's error, and so is no part of its shape.</summary>
    public const double ShapeError = 1e-6;

    /// <summary>The most motions that are worked out for one part.</summary>
    public const int MostMotions = 48;

    // σ: far enough above round-off for a sound factor, and so far below real stiffness that four iterations suffice.
    private const double Shift = 1e-11;
    private const int Iterations = 4;

    // Where motions are too many to work out, those softer than this are counted. Pivots' signs are sure that far out.
    private const double CountedBelow = 1e-10;

    // The first try has room for a floating part's six motions, and as many of a linkage.
    private const int FirstMotions = 12;

    // The search for a floating part takes as many solves as so many loads do with their refinement.
    private const int EquivalentLoads = 18;

    // A motion that one solve amplifies less than this is far too stiff to matter, or only round-off.
    private const double LeastAmplification = 1e3;

    /// <returns>The parts that can move, and the number of free motions in all.</returns>
    public (List<MovingPart> Parts, int Count) Find()
    {
        List<MovingPart> parts = ConnectedParts.Find(model, problem.ActiveRows.Select(step => step.Row))
            .ConvertAll(grids => new MovingPart(grids, problem.Scales.OfDof))
            .FindAll(part => !Array.TrueForAll(part.Components, dof => problem.Fixed[dof]));
        var (method, factor) = Shifted(Shift);
        if (factor.IsSingular)
            return ([], 0);
        Iterate(parts, FirstMotions, method, factor);
        Iterate(parts.FindAll(part => part.Motions.Count == FirstMotions), MostMotions, method, factor);
        parts.RemoveAll(part => part.Motions.Count == 0);
        int count = parts.Sum(part => part.Motions.Count);
        if (parts.Exists(part => part.Motions.Count == MostMotions))
        {
            // Sylvester's law of inertia counts the eigenvalues below a shift.
            (method, factor) = Shifted(-CountedBelow);
            count = Math.Max(count, factor.NegativePivots - method.System.Numbering.MultiplierCount);
        }
        return (parts, count);
    }

    private (ConstraintMethod Method, IFactorization Factor) Shifted(double shift)
    {
        SymmetricMatrix stiffness = problem.Stiffness;
        double[] values = [.. stiffness.Values];
        for (int dof = 0; dof < stiffness.Size; dof++)
            values[stiffness.ColumnStart[dof]] += shift * problem.Scales.OfDof[dof];
        var shifted = new SymmetricMatrix(stiffness.ColumnStart, stiffness.Rows, values);
        var method = Auto.Create(problem with { Stiffness = shifted }, workers);
        return (method, factorizer.Factor(method, EquivalentLoads));
    }

    private void Iterate(List<MovingPart> parts, int size, ConstraintMethod method, IFactorization factor)
    {
        if (parts.Count == 0)
            return;
        SystemVector[] loads = [.. Enumerable.Range(1, size).Select(seed => Probe.RandomLoad(problem, seed))];
        for (int iteration = 0; iteration < Iterations && loads.Length > 0; iteration++)
        {
            SystemVector[] responses = method.Solve(factor, loads, workers);
            workers.For(parts.Count, i => Orthonormalise(parts[i], responses));
            loads = Gather(parts, (part, motion) => motion.PointwiseMultiply(part.Scales));
        }
        SystemVector[] forces = Gather(parts, (_, motion) => motion);
        workers.For(forces.Length, j => forces[j] = Residual.Of(problem, problem.NewVector(), forces[j], null));
        workers.For(parts.Count, i => KeepFree(parts[i], forces));
    }

    // The j-th vector has every part's j-th motion, since parts do not feel each other.
    private SystemVector[] Gather(List<MovingPart> parts, Func<MovingPart, Vector<double>, Vector<double>> map)
    {
        int count = parts.Max(part => part.Motions.Count);
        SystemVector[] vectors = [.. Enumerable.Range(0, count).Select(_ => problem.NewVector())];
        foreach (MovingPart part in parts)
        {
            for (int j = 0; j < part.Motions.Count; j++)
                part.Put(map(part, part.Motions[j]), vectors[j].AtDofs);
        }
        return vectors;
    }

    // Gram-Schmidt, twice over.
    private static void Orthonormalise(MovingPart part, SystemVector[] responses)
    {
        part.Motions = [];
        double[] scales = part.Scales.AsArray();
        double Product(double[] a, double[] b)
        {
            double sum = 0;
            for (int i = 0; i < a.Length; i++)
                sum += a[i] * scales[i] * b[i];
            return sum;
        }

        foreach (SystemVector response in responses)
        {
            double[] motion = part.Pick(response.AtDofs).AsArray();
            foreach (Vector<double> earlier in part.Motions.Concat(part.Motions))
            {
                double[] basis = earlier.AsArray();
                double share = Product(basis, motion);
                for (int i = 0; i < motion.Length; i++)
                    motion[i] -= share * basis[i];
            }
            double length = Math.Sqrt(Product(motion, motion));
            if (length > LeastAmplification && double.IsFinite(length))
                part.Motions.Add(CreateVector.Dense(motion) / length);
        }
    }

    // Rayleigh-Ritz, given −K z for each motion z.
    private static void KeepFree(MovingPart part, SystemVector[] forces)
    {
        int count = part.Motions.Count;
        if (count == 0)
            return;
        Vector<double>[] own = [.. forces.Take(count).Select(force => part.Pick(force.AtDofs))];
        Matrix<double> energy = CreateMatrix.Dense(count, count, (i, j) => part.Motions[i].DotProduct(own[j]));
        var modes = (0.5 * (energy + energy.Transpose())).Evd(Symmetricity.Symmetric);
        part.Motions = [.. Enumerable.Range(0, count)
            .Where(j => Math.Abs(modes.EigenValues[j].Real) <= FreeBelow)
            .Select(j => part.Combine(modes.EigenVectors.Column(j)))];
    }
}
