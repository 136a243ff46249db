using MpcSolver.Model;
using MpcSolver.Tests.Mixed.Modelling;

namespace MpcSolver.Tests.Mixed;

/// <summary>A random model, reduced onto random components, must move there as it did whole.</summary>
/// <remarks>The components are picked blindly, so they may be dependent, tied to each other or unresisted.</remarks>
internal sealed class MixedReductionTests
{
    private const int BoundaryGrids = 5;

    // Every fourth of the mixed models' seeds, to keep the tests short.
    private static IEnumerable<int> Seeds => MixedModelTests.Seeds.Where(seed => seed % 4 == 1);

    [Test]
    public void ReducedModelMovesAsTheWholeOne([ValueSource(nameof(Seeds))] int seed)
    {
        string deck = MixedDeck.Of(seed, Variant.Plain).Text;
        TestDeck whole = TestDeck.Solve(deck);
        var (dice, answer) = (new Dice(seed), whole.Subcase());
        (Grid Grid, int Component)[] boundary =
        [
            .. from grid in dice.Some(BoundaryGrids, whole.Model.Grids)
               from digit in grid.IsScalar ? "1" : dice.Pick("123", "123456")
               where !answer.Supported[grid.Dof(digit - '1')]
               select (grid, digit - '0'),
        ];
        string cards = string.Concat(boundary.Select(at => $"ASET,{at.Grid.Id},{at.Component}\n"));

        var reduced = ReducedDeck.Of(deck.Replace("ENDDATA", cards, StringComparison.Ordinal));
        if (answer.Subcase.HasLinks || whole.Model.Subcases[0].SequenceCard is not null)
        {
            Assert.That(reduced.Messages, Does.Contain("[not-reducible]"));
            return;
        }
        TestDeck back = reduced.ReadBack().Solved();

        Extent extent = whole.Model.Extent;
        double Miss(Grid grid, int component) => extent.Lever(component - 1)
            * Math.Abs(back.Displacement(grid.Id, component) - whole.Displacement(grid.Id, component));
        Assert.That(boundary.Max(at => Miss(at.Grid, at.Component)),
            Is.LessThan(1e-9 * extent.LargestMotion(answer.Displacements)), cards);
    }
}
