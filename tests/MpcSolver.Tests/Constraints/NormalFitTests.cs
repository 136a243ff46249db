using MpcSolver.Constraints.Rigid;
using MpcSolver.Model;

namespace MpcSolver.Tests.Constraints;

/// <summary>The normal equations against the library's orthogonal factors, for grids' translations.</summary>
internal sealed class NormalFitTests
{
    private const double RankTolerance = 1e-6;

    [Test]
    public void SharesAreThoseOfTheOrthogonalFit([Values(4, 50, 3000)] int grids, [Values(1, 0.01)] double width)
    {
        var random = new Random(grids);
        double[] motions = Motions(grids, _ => new Vec3(Next(random), width * Next(random), width * Next(random)));
        List<double> weights = [.. Enumerable.Range(0, 3 * grids).Select(_ => 2 + Next(random))];
        double[] motion = [0, 0.6, 0.8, 0.3, -2, 1];

        double[] expected = new OrthogonalFit(motions, weights, RankTolerance).Shares(motion);

        Assert.That(NormalFit.Of(motions, weights, RankTolerance).Shares(motion),
            Is.EqualTo(expected).Within(1e-12 * expected.Max(Math.Abs)));
    }

    [TestCase(0, 1e-6, 1, TestName = "grids on a skew line")]
    [TestCase(1e-4, 1e-6, 1, TestName = "grids near a skew line")]
    [TestCase(0.5, 0.5, 1, TestName = "grids that rounding may have taken off a line")]
    [TestCase(0.5, 1e-6, -1, TestName = "a negative weight")]
    [TestCase(0.5, 1e-6, 1e13, TestName = "a weight that swamps the others")]
    public void ItLeavesToTheOrthogonalFit(double offLine, double rankTolerance, double firstWeight)
    {
        double[] motions = Motions(5, i => (i - 2) * new Vec3(0.1, 0.2, 0.2) + new Vec3(i % 2 * offLine, 0, 0));
        Assert.That(NormalFit.Of(motions, [firstWeight, .. Enumerable.Repeat(1.0, 14)], rankTolerance), Is.Null);
    }

    private static double Next(Random random) => random.NextDouble() - 0.5;

    private static double[] Motions(int grids, Func<int, Vec3> position)
    {
        double[] motions = new double[18 * grids];
        for (int i = 0; i < grids; i++)
        {
            Vec3 arm = position(i);
            for (int axis = 0; axis < 3; axis++)
            {
                Vec3.Unit(axis).CopyTo(motions, 18 * i + 6 * axis);
                arm.Cross(Vec3.Unit(axis)).CopyTo(motions, 18 * i + 6 * axis + 3);
            }
        }
        return motions;
    }
}
