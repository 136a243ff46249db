using MpcSolver.Analysis;
using MpcSolver.Elements.Shapes;
using MpcSolver.Elements.Shells;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Output;
using MpcSolver.Tests.Deck;
using MpcSolver.Tests.Output;

namespace MpcSolver.Tests.Elements.Shells;

/// <summary>Results at the centre, at the corners and in between, against beam and plate theory.</summary>
internal sealed class ShellRecoveryTests
{
    private const string Thick = "PSHELL,1,1,.1,1,,1", Thin = "PSHELL,1,1,.1,1";

    // A thin CTRIA6 takes its shear from its moments, which gives up the exact mean for accuracy in each element.
    [TestCase("CQUAD8", 0.1)]
    [TestCase("CTRIA6", 1)]
    public void ASlenderCantileverHasItsShearAtTheCentre(string card, double thickness)
    {
        // Across its depth the shear is a parabola, with the mean 6 and the peak 9. Drilling takes 10⁻⁴ of it.
        TestDeck solved = ShellDeck.Rectangle(card, 2, 1, 8, 1).Plate(thickness, 7e4, 0.3).ClampRoot()
            .LoadTip(new Vec3(0, 6, 6)).Solve();

        double[] flows = [.. Shells(solved).Select(shell => Basic(solved, shell, shell.Basis.Centre[0]).Force.Z)];
        double[] forces = [.. Shells(solved).Select(shell => Basic(solved, shell, shell.Basis.Centre[0]).Shear.X)];
        Assert.That(flows.Average(), Is.EqualTo(6).Within(1e-3));
        Assert.That(forces.Average(), Is.EqualTo(6).Within(1e-2));
        Assert.That(flows.Concat(forces), Has.All.InRange(4, 9));
    }

    // A cantilever plate with ν = 0 under pressure, whose inner grids are moved by up to a third of a cell.
    [Test]
    public void AThinCtria6OnAnUglyMeshTakesItsShearFromItsMoments()
    {
        static double Wobble(double t, double phase) => t is 0 or 1 ? 0 : Math.Sin(phase) / 18;
        var deck = new ShellDeck("CTRIA6", 6, 6, (u, v) =>
            10 * new Vec3(u + Wobble(u, 71 * u + 53 * v * v), v + Wobble(v, 97 * u * u + 41 * v), 0))
        {
            HasStraightSides = true,
        };
        TestDeck solved =
            deck.Lines($"{Thin}\nMAT1,1,1.E6,,0.").Add("PLOAD2", 1, 1.0, 1, "THRU", deck.Elements).ClampRoot().Solve();

        // The shear falls by 10 / 6 across a cell, and no element may miss it by more than that over two cells.
        foreach (var (shell, point, at) in Points(solved))
            Assert.That((Basic(solved, shell, point).Shear - (10 - at.X) * Vec3.UnitX).Length, Is.LessThan(20.0 / 6));
    }

    [Test]
    public void PureBendingInThePlaneIsExactEverywhere([Values("CQUAD4", "CQUAD8", "CTRIA6")] string card)
    {
        TestDeck solved = ShellDeck.Rectangle(card, 3, 1, 12, 2).Plate(0.5, 1e6, 0).Hold(12345, (u, _) => u == 0)
            .Lines("PARAM,K6ROT,0.").Force(1, 0, Vec3.UnitX).Force(1, 1, -Vec3.UnitX).Solve();

        foreach (var (shell, point, at) in Points(solved))
        {
            // −M y / I for each thickness, with M = 2.
            Vec3 expected = -3 * (at.Y - 1) * Vec3.UnitX;
            Assert.That((Basic(solved, shell, point).Force - expected).Length, Is.LessThan(1e-8));
        }
    }

    [Test]
    public void ALinearMomentIsExactEverywhere(
        [Values("CQUAD8", "CTRIA6")] string card, [Values(Thick, Thin)] string property)
    {
        ShellDeck deck = ShellDeck.Rectangle(card, 4, 1, 8, 2).Lines($"{property}\nMAT1,1,1.E6,,0.").ClampRoot();

        TestDeck solved = deck.LoadTip(6 * Vec3.UnitZ).Solve();

        // CTRIA6's diagonals disturb the field a little.
        double share = card == "CQUAD8" ? 1e-6 : 0.05;
        foreach (var (shell, point, at) in Points(solved))
            Assert.That(Basic(solved, shell, point).Moment.X, Is.EqualTo(3 * (8 - at.X)).Within(24 * share));
    }

    [Test]
    public void AnUnevenTemperatureThatNeedsNoStressGivesNone([Values("CQUAD4", "CQUAD8", "CTRIA6")] string card)
    {
        ShellDeck deck = ShellDeck.Rectangle(card, 2, 2, 4, 2).Lines($"{Thick}\nMAT1,1,1.E6,,.3,,1.E-5")
            .Hold(123456, (u, v) => u + v == 0).Hold(2, (u, v) => u == 1 && v == 0).Lines("PARAM,K6ROT,0.");
        foreach (var (id, u, v) in deck.Grids((_, _) => true))
            deck.Add("TEMP", 3, id, 40 * u - 70 * v);

        TestDeck solved = TestDeck.Solve($"CEND\nSPC=1\nTEMP(LOAD)=3\nBEGIN BULK\n{deck}ENDDATA");

        foreach (var (shell, point, _) in Points(solved))
            Assert.That(Basic(solved, shell, point).Force.Length, Is.LessThan(1e-9));
    }

    [Test]
    public void APlateUnderPressureConvergesToLevyAtCentresAndCorners(
        [Values("CQUAD4", "CQUAD8", "CTRIA6")] string card, [Values(Thick, Thin)] string property)
    {
        var errors = new List<(double Moment, double Shear)>();
        foreach (int cells in (int[])[2, 4, 8])
        {
            // A quarter of a simply supported square of side 20, skewed inside.
            var deck = new ShellDeck(card, cells, cells, (u, v) =>
                10 * new Vec3(u + 0.3 * u * (1 - u) * v, v - 0.2 * v * (1 - v) * u, 0))
            { HasStraightSides = true };
            deck.Lines($"{property}\nMAT1,1,1.E6,,.3").Add("PLOAD2", 1, 1.0, 1, "THRU", deck.Elements)
                .Hold(34, (u, _) => u == 0).Hold(35, (_, v) => v == 0)
                .Hold(156, (u, _) => u == 1).Hold(246, (_, v) => v == 1);
            TestDeck solved = deck.Solve();
            var misses = Points(solved).Select(place =>
            {
                var (found, exact) = (Basic(solved, place.Shell, place.Point), Levy(place.At));
                return (Moment: found.Moment.X - exact.Moment, Shear: found.Shear.X - exact.Shear);
            }).ToList();
            // Over the largest moment, 0.0479 q a², and the largest shear force, 0.338 q a.
            errors.Add((Math.Sqrt(misses.Average(miss => miss.Moment * miss.Moment)) / 19.16,
                Math.Sqrt(misses.Average(miss => miss.Shear * miss.Shear)) / 6.76));
        }

        Assert.That(errors.Select(error => error.Moment), Is.Ordered.Descending);
        Assert.That(errors.Select(error => error.Shear), Is.Ordered.Descending);
        // Moments converge as h in a linear element and as h² in a quadratic one, and h is a sixteenth of the side.
        Assert.That(errors[^1].Moment, Is.LessThan(card == "CQUAD4" ? 1.0 / 16 : 0.01));
        Assert.That(errors[^1].Shear, Is.LessThan(0.1));
    }

    [Test]
    public void TheCornerTableHasARowForEachCornerGrid()
    {
        TestDeck solved = ShellDeck.Rectangle("CQUAD8", 1, 1, 8, 2).Plate(0.1, 1e6, 0).ClampRoot()
            .LoadTip(2 * Vec3.UnitZ).Solve();
        Shell shell = Shells(solved).Single();
        var table = shell.FurtherTables.Single(table => table.Name == "shell_corners");
        double[] rows = new double[shell.RowCount(table) * table.Columns.Length];

        shell.RecoverRows(table, Displacements(solved, shell), solved.Subcase().Loads, rows);

        Assert.That(Enumerable.Range(0, 4).Select(row => shell.RowKey(table, row)), Is.EqualTo([1, 7, 9, 3]));
        Assert.That(rows.Chunk(table.Columns.Length).Select(row => row[3]), Is.EqualTo([8, 0, 0, 8]).Within(1e-8));
    }

    // Loaded at its corners alone, as a linear neighbour would load it, a CQUAD8's shear swings.
    [Test]
    public void AShearThatScattersAtCornersIsNoted([Values] bool isLoadedEvenly)
    {
        using var folder = new DeckFolder();
        ShellDeck deck = ShellDeck.Rectangle("CQUAD8", 1, 1, 2, 2).Plate(0.1, 1e6, 0).ClampRoot();
        deck = isLoadedEvenly ? deck.LoadTip(2 * Vec3.UnitZ) : deck.Force(1, 0, Vec3.UnitZ).Force(1, 1, Vec3.UnitZ);
        TestDeck solved = TestDeck.Solve($"CEND\nSPC=1\nLOAD=1\nFORCE(CORNER)=ALL\nBEGIN BULK\n{deck}ENDDATA");

        solved.WriteTo(folder.PathOf("out"), new OutputOptions());

        Assert.That(solved.Log.Messages.Count(message => message.Code == Code.ScatteredShear),
            Is.EqualTo(isLoadedEvenly ? 0 : 1));
    }

    // A cantilever's true shear is the same everywhere.
    [Test]
    public void TrianglesWhoseShearsScatterAreNoted([Values(0, 0.3)] double jitter)
    {
        using var folder = new DeckFolder();
        double Off(double along, double across) =>
            along is 0 or 1 ? 0 : jitter * Math.Sin(9770 * along * along + 6130 * across * (along + across));
        var deck = new ShellDeck("CTRIA3", 12, 12, (u, v) => new Vec3(12 * u + Off(u, v), 12 * v + Off(v, u), 0));
        TestDeck solved = deck.Plate(0.01, 1e6, 0).ClampRoot().LoadTip(12 * Vec3.UnitZ).Solve();

        solved.WriteTo(folder.PathOf("out"), new OutputOptions());

        double error = Math.Sqrt(Shells(solved).Average(shell =>
            Math.Pow((Basic(solved, shell, shell.Basis.Centre[0]).Shear - Vec3.UnitX).Length, 2)));
        Assert.That(error, jitter > 0 ? Is.GreaterThan(0.2) : Is.LessThan(0.2));
        Assert.That(solved.Log.Messages.Count(message => message.Code == Code.ScatteredShear),
            Is.EqualTo(jitter > 0 ? 1 : 0));
    }

    [Test]
    public void ARepeatedRecoveryGivesTheSameBits([Values("CQUAD4", "CTRIA3")] string card)
    {
        var deck = new ShellDeck(card, 3, 2, (u, v) => new Vec3(6 * u + v, 2 * v + u * v, u * u - 0.3 * u * v));
        TestDeck solved = deck.Plate(0.1, 1e6, 0.3).ClampRoot().LoadTip(new Vec3(1, 2, 3)).Solve();

        foreach (Shell shell in Shells(solved))
        {
            double[] direct = new double[shell.Table.Columns.Length], kept = new double[direct.Length];
            shell.RecoverAt(
                shell.Table, shell.Basis.Centre, Displacements(solved, shell), solved.Subcase().Loads, direct);
            for (int turn = 0; turn < 3; turn++)
            {
                shell.Recover(Displacements(solved, shell), solved.Subcase().Loads, kept);
                Assert.That(kept, Is.EqualTo(direct));
            }
        }
    }

    [Test]
    public void RoundingAFlatMeshLeavesItsForcesAlone()
    {
        double[] Forces(int decimals)
        {
            var deck = new ShellDeck("CQUAD8", 2, 1, (u, v) =>
            {
                var (x, y) = (30 * u, (10 - 6 * u) * (v - 0.5) + 2 * u * u);
                return new Vec3(x, Math.Round(0.8 * y / 1.1, decimals), Math.Round(0.6 * y / 1.1, decimals));
            });
            TestDeck solved = deck.Plate(1, 2e5, 0.3).ClampRoot().LoadTip(new Vec3(0, 8, 6)).Solve();
            return [solved.Result(1, "fx"), solved.Result(1, "fxy"), solved.Result(2, "fx"), solved.Result(2, "fxy")];
        }

        Assert.That(Forces(decimals: 4), Is.EqualTo(Forces(decimals: 14)).Within(1e-3));
    }

    [TestCase(null, "PSHELL,1,1,1.")]
    [TestCase(7, "PCOMP,1,,,,,,,MEM\n,1,1.,90.\nCORD2C,7,,0.,0.,0.,0.,0.,1.\n,1.,0.,0.")]
    public void FibresFollowACurvedCquad8(int? frame, string property)
    {
        // A quarter of a thin ring with hoop fibres, under a pressure of 1 from inside: u = p r² / E₁ h.
        ShellDeck ring = new ShellDeck("CQUAD8", 3, 1, (u, v) =>
            (10.05 - 0.1 * v) * new Vec3(double.CosPi(u / 2), double.SinPi(u / 2), 0),
                null, null, null, null, frame)
            .Lines($"{property}\nMAT8,1,1.+5,5.+3,0.,2.+3")
            .Hold(2, (u, _) => u == 0).Hold(1, (u, _) => u == 1);
        for (int i = 0; i <= 6; i++)
        {
            double simpson = i is 0 or 6 ? 1 : 2 + 2 * (i % 2);
            ring.Force(i / 6.0, 1, simpson * Math.PI / 36 * ring.Position(ring.Grid(i / 6.0, 1)));
        }

        Assert.That(ring.Solve().Displacement(ring.Grid(0, 0.5), 1), Is.EqualTo(0.00995).Within(2).Percent);
    }

    // Lévy’s series for Mx and Qx: a strip that spans along x, less what the other two edges take.
    private static (double Moment, double Shear) Levy(Vec3 at)
    {
        const double Side = 20, Poisson = 0.3;
        double moment = at.X * (Side - at.X) / 2, shear = Side / 2 - at.X;
        for (int m = 1; m < 200; m += 2)
        {
            double k = m * Math.PI / Side, half = k * Side / 2, y = k * (at.Y - Side / 2);
            double cosh = Math.Cosh(y) / Math.Cosh(half), sinh = Math.Sinh(y) / Math.Cosh(half);
            double edge = (1 - Poisson) / 2 * (y * sinh - half * Math.Tanh(half) * cosh) - cosh;
            moment += 4 / (Side * k * k * k) * edge * Math.Sin(k * at.X);
            shear -= 4 / (Side * k * k) * cosh * Math.Cos(k * at.X);
        }
        return (-moment, shear);
    }

    private static IEnumerable<Shell> Shells(TestDeck solved) => solved.Solution.Model.Elements.Cast<Shell>();

    // The centre, the corners and one point that is nothing special.
    private static IEnumerable<(Shell Shell, Sample Point, Vec3 At)> Points(TestDeck solved) =>
        from shell in Shells(solved)
        from point in shell.Basis.AtGrids.Take(shell.Basis.Functions.Corners)
            .Concat([shell.Basis.Centre[0], shell.Basis.SampleAt(new Vec3(0.2, 0.7, 0))])
        select (shell, point, shell.Cell.Position(point.Values));

    private static double[] Displacements(TestDeck solved, Shell shell)
    {
        double[] own = new double[shell.Size];
        shell.Gather(solved.Subcase().Displacements, own);
        return own;
    }

    // The results of a shell in the xy plane, turned to the basic axes.
    private static (Vec3 Force, Vec3 Moment, Vec3 Shear) Basic(TestDeck solved, Shell shell, Sample point)
    {
        double[] row = new double[shell.Table.Columns.Length];
        shell.RecoverAt(shell.Table, [point], Displacements(solved, shell), solved.Subcase().Loads, row);
        Vec3 x = ShellAxes.ElementX(shell.Cell, shell.HasOwnAxesAt(point) ? point : shell.Basis.Centre[0]);
        return (PlaneLaw.TurnStress(Vec3.At(row, 0), x), PlaneLaw.TurnStress(Vec3.At(row, 3), x),
            row[6] * x + row[7] * Vec3.UnitZ.Cross(x));
    }
}
