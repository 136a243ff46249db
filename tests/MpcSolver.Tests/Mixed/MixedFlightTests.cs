using MpcSolver.Analysis;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Tests.Mixed.Modelling;

namespace MpcSolver.Tests.Mixed;

/// <summary>A random model whose supports hang on a keel, and fly with it. No SUPORT may change its forces.</summary>
internal sealed class MixedFlightTests
{
    // Round-off, which a model's conditioning magnifies; and the stretch of a penalty's springs.
    private const double Same = 1e-6, SameByPenalty = 1e-4;

    // Every fourth of the mixed models' seeds, to keep the tests short.
    private static IEnumerable<int> Seeds => MixedModelTests.Seeds.Where(seed => seed % 4 == 3);

    [Test]
    public void ForcesDoNotDependOnTheSuport([ValueSource(nameof(Seeds))] int seed)
    {
        var dice = new Dice(seed);
        Method method = dice.Pick(TestDeck.AllMethods);
        TestDeck mean = TestDeck.Run(
            MixedDeck.Of(seed, new Variant { Inrel = -2 }).Text, TestDeck.Options(dice.Pick(TestDeck.ExactMethods)));
        if (mean.Model is null)
        {
            Assert.That(mean.Faults.Where(fault => fault.Severity == Severity.Error),
                Is.All.Matches<Message>(fault => fault.Code == Code.InertiaRelief));
            return;
        }

        // Grounded springs and MPCs leave fewer motions than the keel's SUPORT would stop.
        SubcaseSolution expected = mean.Solved().Subcase();
        bool isFree = expected.Flight.Motions == Dofs.PerGrid;
        TestDeck other = TestDeck.Solve(MixedDeck.Of(seed, new Variant { Inrel = isFree ? -1 : -2 }).Text, method);
        SubcaseSolution found = other.Subcase();

        Extent extent = mean.Model.Extent;
        double allowed = method == Method.Penalty ? SameByPenalty : Same;
        double Difference(Func<SubcaseSolution, double[]> forces) =>
            extent.LargestForce([.. forces(found).Zip(forces(expected), (a, b) => a - b)]);
        Assert.That(Math.Max(Difference(answer => answer.ConstraintForces), Difference(answer => answer.Forces)),
            Is.LessThanOrEqualTo(allowed * expected.ForceScale), $"{method}");

        // The forces at a tie that is rigid in shear may stretch a penalty's springs.
        bool stretches = method == Method.Penalty && other.Faults.Exists(fault => fault.Code == Code.RigidShearAtTie);
        Assert.That(stretches ? mean.Faults : other.Faults.Concat(mean.Faults),
            Has.None.Matches<Message>(fault => fault.Code == Code.LostAccuracy));
        if (isFree)
        {
            Assert.That(
                other.Translation(Conditions.Keel).Length + extent.Size * other.Rotation(Conditions.Keel).Length,
                Is.LessThan(1e-12 * extent.LargestMotion(found.Displacements)));
        }
    }
}
