using System.Text;
using MpcSolver.Analysis;
using MpcSolver.Analysis.Assembly;
using MpcSolver.Messages;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;
using MpcSolver.Structure;

namespace MpcSolver.Tests.Analysis;

/// <summary>A chain of rods, long enough to be shared among threads, with its ids in order or shuffled.</summary>
internal sealed class AssemblerTests
{
    private const int Rods = 9000;

    [Test]
    public void EachRodAddsItsStiffnessOnce([Values] bool isShuffled, [Values(1, 2, 5)] int threads)
    {
        StructuralModel model = TestDeck.Run(Chain(isShuffled)).Model;

        SymmetricMatrix k = Assembler.Stiffness(model, new MessageLog(), new Workers(threads));

        for (int rod = 1; rod < Rods; rod++)
        {
            Assert.That(k.Diagonal(6 * rod), Is.EqualTo(rod + rod + 1));
            Assert.That(k.Values[k.Find(6 * rod, 6 * rod - 6)], Is.EqualTo(-rod));
        }
    }

    [Test]
    public void ShuffledElementsAreSummedNeighbourAfterNeighbour()
    {
        var elements = Connectivity.Of(TestDeck.Run(Chain(isShuffled: true)).Model, takesAll: true);

        int jumps = Enumerable.Range(1, Rods - 1)
            .Count(place => Math.Abs(elements.FirstDofs(place)[0] - elements.FirstDofs(place - 1)[0]) > 6 * 20);

        Assert.That(jumps, Is.LessThan(10));
    }

    // Rod i has the length 1 and the area i.
    private static string Chain(bool isShuffled)
    {
        int[] ids = [.. Enumerable.Range(1, Rods)];
        if (isShuffled)
            new Random(1).Shuffle(ids);
        var text = new StringBuilder("MAT1,1,1.,,0.3\nGRID,1,,0.,0.,0.,,123\nFORCE,1,2,,1.,1.\n");
        for (int rod = 1; rod <= Rods; rod++)
            text.Append($"GRID,{rod + 1},,{rod}.,0.,0.\nCONROD,{ids[rod - 1]},{rod},{rod + 1},1,{rod}.\n");
        return text.ToString();
    }
}
