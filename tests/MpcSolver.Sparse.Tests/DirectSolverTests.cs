using MathNet.Numerics.LinearAlgebra;
using MpcSolver.Sparse.Kernels;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Tests;

internal sealed class DirectSolverTests
{
    private const int Many = 100_000;

    private static IEnumerable<DenseKernels> SupportedKernels()
    {
        yield return new ScalarKernels();
        yield return new PortableKernels();
        if (Avx2Kernels.IsSupported)
            yield return new Avx2Kernels();
        if (Avx512Kernels.IsSupported)
            yield return new Avx512Kernels();
    }

    [TestCaseSource(nameof(SupportedKernels))]
    public void RandomBorderedSystemsMatchDenseSolves(DenseKernels kernels)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            int groups = random.Next(1, 50);
            var edges = Enumerable.Range(0, random.Next(4 * groups))
                .Select(_ => (random.Next(groups), random.Next(groups)));
            TestSystem system = TestSystem.Springs(groups, edges, 1 + seed % 7, random);
            int displacements = system.Size;
            system.Trailing = Math.Min(seed % 4, displacements / 3);
            for (int row = 0; row < system.Trailing; row++)
            {
                int multiplier = system.AddGroup(1);
                for (int i = 0; i < displacements; i++)
                    system.Add(multiplier, i, random.NextDouble() - 0.5);
            }

            double[][] columns = system.RandomColumns(1 + seed % 33, random);
            double[][] expected = system.ToDense().Solve(Matrix<double>.Build.DenseOfColumnArrays(columns))
                .ToColumnArrays();
            using IFactorization factor = system.Factor(solver: new DirectSolver { Kernels = kernels });
            factor.Solve(columns);

            Assert.That(TestSystem.Distance(expected, columns), Is.LessThan(1e-10), $"seed {seed}");
            Assert.That(factor.NegativePivots, Is.EqualTo(system.Trailing), $"seed {seed}");
        }
    }

    [TestCaseSource(nameof(SupportedKernels))]
    public void WideSupernodesGiveTheSameBitsOnAnyNumberOfThreads(DenseKernels kernels)
    {
        TestSystem system = TestSystem.Springs(14 * 14 * 14, TestSystem.Box(14, 14, 14), 4, new Random(2));
        double[][] first = null;
        foreach (int threads in new[] { 1, 2, 5 })
        {
            using IFactorization factor = system.Factor(new Workers(threads), new DirectSolver { Kernels = kernels });
            double[][] columns = system.RandomColumns(3, new Random(3));
            factor.Solve(columns);

            Assert.That(TestSystem.Distance(first ??= columns, columns), Is.Zero);
            Assert.That(system.RecoveryError(factor, 26), Is.LessThan(1e-12));
        }
    }

    [Test]
    public void FieldsThatOnlyZerosJoinAreFactoredApart([Values(1, 3)] int threads)
    {
        using IFactorization joined = TwoFields(coupling: 0.5).Factor(new Workers(threads));
        TestSystem system = TwoFields(coupling: 0);
        using IFactorization apart = system.Factor(new Workers(threads));

        Assert.That(apart.Entries, Is.LessThan(0.55 * joined.Entries));
        Assert.That(system.RecoveryError(apart, 26), Is.LessThan(1e-10));
        Assert.That(apart.NegativePivots, Is.EqualTo(joined.NegativePivots).And.Positive);
    }

    [Test]
    public void NewValuesMayFillTheZerosThatAFactorLeftOut()
    {
        using IFactorization factor = TwoFields(coupling: 0).Factor();
        TestSystem joined = TwoFields(coupling: 0.5);
        factor.Factor(joined.ToSparse(), joined.PivotScale);

        Assert.That(joined.RecoveryError(factor), Is.LessThan(1e-10));
    }

    [Test]
    public void AnEmptySystemIsSolved()
    {
        using IFactorization factor = new TestSystem().Factor();
        factor.Solve([[]]);

        Assert.That((factor.Entries, factor.NegativePivots, factor.IsSingular), Is.EqualTo((0L, 0, false)));
    }

    [TestCase("chain", 2 * Many - 1)]
    [TestCase("star", 2 * Many - 1)]
    [TestCase("pieces", Many)]
    public void LargeForestsHaveNoFill(string shape, int entries)
    {
        IEnumerable<(int, int)> edges = shape switch
        {
            "chain" => TestSystem.Box(Many, 1, 1),
            "star" => Enumerable.Range(1, Many - 1).Select(leaf => (0, leaf)),
            _ => [],
        };
        TestSystem system = TestSystem.Springs(Many, edges, 1, new Random(4));
        using IFactorization factor = system.Factor();

        Assert.That(factor.Entries, Is.EqualTo(entries));
        Assert.That(system.RecoveryError(factor), Is.LessThan(1e-10));
    }

    [Test]
    public void AMultiplierFollowsTheDisplacementOfItsGroup()
    {
        var system = new TestSystem();
        for (int g = 0; g < 40; g++)
        {
            int first = system.AddGroup(3);
            system.Add(first, first, 2);
            system.Add(first + 1, first, 1);
            system.Add(first + 2, first + 2, 1);
            system.AddSpring(first + 2, Math.Max(first - 3, 0), 3);
        }
        using IFactorization factor = system.Factor();

        Assert.That(factor.NegativePivots, Is.EqualTo(40));
        Assert.That(system.RecoveryError(factor), Is.LessThan(1e-13));
    }

    [Test]
    public void AFactorTakesNewValues()
    {
        TestSystem system = TestSystem.Springs(125, TestSystem.Box(5, 5, 5), 3, new Random(5));
        using IFactorization factor = system.Factor();
        system.Add(7, 7, 100);
        factor.Factor(system.ToSparse(), system.PivotScale);

        Assert.That(system.RecoveryError(factor), Is.LessThan(1e-12));
    }

    [TestCase(1)]
    [TestCase(30)]
    [TestCase(650)]
    public void FreePartsMayHangOnTrailingRows(int parts)
    {
        TestSystem system = FreeChains(parts);
        system.Trailing = parts;
        for (int part = 0; part < parts; part++)
        {
            int multiplier = system.AddGroup(1);
            for (int i = 0; i < 5; i++)
                system.Add(multiplier, 5 * part + i, 0.2);
        }
        using IFactorization factor = system.Factor();

        Assert.That((factor.IsSingular, factor.NegativePivots), Is.EqualTo((false, parts)));
        Assert.That(system.RecoveryError(factor, 25), Is.LessThan(1e-12));
    }

    [Test]
    public void ManySoftlyMountedPartsUnderOneRowAreNotSingular()
    {
        const int Parts = 700;
        TestSystem system = FreeChains(Parts);
        system.Trailing = 1;
        int multiplier = system.AddGroup(1);
        for (int part = 0; part < Parts; part++)
        {
            system.Add(5 * part, 5 * part, 1e-4);
            system.Add(multiplier, 5 * part, 1);
        }
        using IFactorization factor = system.Factor();

        Assert.That((factor.IsSingular, factor.NegativePivots), Is.EqualTo((false, 1)));
        Assert.That(system.RecoveryError(factor), Is.LessThan(1e-10));
    }

    [TestCase(1)]
    [TestCase(700)]
    public void FreePartsAloneAreSingular(int parts)
    {
        using IFactorization factor = FreeChains(parts).Factor();

        Assert.That(factor.IsSingular, Is.True);
    }

    [Test]
    public void AValueThatIsNotANumberIsSingular()
    {
        TestSystem system = TestSystem.Springs(9, TestSystem.Box(3, 3, 1), 1, new Random(6));
        system.Add(0, 1, double.NaN);
        using IFactorization factor = system.Factor();

        Assert.That(factor.IsSingular, Is.True);
    }

    [Test]
    public void ProgressRisesToOne()
    {
        var fractions = new List<double>();
        TestSystem system = TestSystem.Springs(1728, TestSystem.Box(12, 12, 12), 4, new Random(7));
        using IFactorization factor = system.Factor(new Workers(2) { Progress = fractions.Add });

        Assert.That(fractions, Is.Ordered.And.Count.GreaterThan(10));
        Assert.That(fractions[^1], Is.EqualTo(1));
    }

    [TestCase(1)]
    [TestCase(3)]
    public void CancellingStopsTheFactorization(int threads)
    {
        using var source = new CancellationTokenSource();
        double reached = 0;
        var workers = new Workers(threads, source.Token)
        {
            Progress = fraction =>
            {
                reached = fraction;
                source.Cancel();
            },
        };
        TestSystem system = TestSystem.Springs(1728, TestSystem.Box(12, 12, 12), 4, new Random(8));
        SymmetricMatrix matrix = system.ToSparse();
        using IFactorization factor = new DirectSolver().Analyse(matrix, system.Groups, workers);

        Assert.Catch<OperationCanceledException>(() => factor.Factor(matrix, system.PivotScale));
        Assert.That(reached, Is.LessThan(0.5));
    }

    // Components 0, 1 and 5 of each group are one field, and the rest another. Some groups end in a multiplier, and a
    // border row has both.
    private static TestSystem TwoFields(double coupling)
    {
        const int Side = 9, Count = Side * Side * Side;
        var (system, random) = (new TestSystem { Trailing = 1 }, new Random(4));
        int[] first = [.. Enumerable.Range(0, Count).Select(group => system.AddGroup(group % 50 == 7 ? 7 : 6))];
        int border = system.AddGroup(1);
        foreach ((int a, int b) in TestSystem.Box(Side, Side, Side))
        {
            for (int i = 0; i < 36; i++)
            {
                bool isWithinField = (i / 6 is 0 or 1 or 5) == (i % 6 is 0 or 1 or 5);
                system.AddSpring(first[a] + i / 6, first[b] + i % 6, isWithinField ? random.NextDouble() : coupling);
            }
        }
        for (int group = 0; group < Count; group++)
        {
            for (int i = 0; i < 6; i++)
                system.Add(first[group] + i, first[group] + i, 1);
            system.Add(border, first[group] + group % 6, random.NextDouble());
            if (group % 50 == 7)
                system.Add(first[group] + 6, first[group] + group / 50 % 6, 1);
        }
        return system;
    }

    private static TestSystem FreeChains(int parts)
    {
        var system = new TestSystem();
        for (int i = 0; i < 5 * parts; i++)
        {
            system.AddGroup(1);
            if (i % 5 > 0)
                system.AddSpring(i, i - 1, 1 + 0.1 * (i % 7));
        }
        return system;
    }
}
