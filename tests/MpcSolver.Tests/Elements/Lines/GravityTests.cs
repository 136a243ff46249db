using MpcSolver.Model;
using static MpcSolver.Tests.Elements.Lines.LineDeck;

namespace MpcSolver.Tests.Elements.Lines;

internal sealed class GravityTests
{
    // The weight w L acts 0.5 off the shear centre. Grid 2 holds no rotation, so the clamp takes the whole torque.
    [TestCase("GRAV,1,,9.,0.,1.,0.")]
    [TestCase("ACCEL1,1,,9.,0.,1.,0.\n,1,2")]
    public void AnOffsetWeightPutsNoTorquePastAPinThatNothingHolds(string load)
    {
        const double Weight = 9 * Density * A * L;
        var deck = Cantilever(
            "PBEAM,1,1,3.,5.,7.,,11.\n,0.\n,0.,0.\n,,,,,0.,.5", $"{Cbeam}\n,,456", "SPC1,1,123,2", load);

        Near(deck.Moment(1), new Vec3(0.5 * Weight, 0, 0));
        Near(deck.Force(1) + deck.Force(2), -Weight * Vec3.UnitY);
        Assert.That(deck.Faults, Is.Empty);
    }

    // The offset of end B lies along the beam, so it is no lever for the torque either.
    [Test]
    public void NorPastAPinAtTheEndOfAnOffset()
    {
        var deck = Cantilever("PBEAM,1,1,3.,5.,7.,,11.\n,0.\n,0.,0.\n,,,,,0.,.5", $"{Cbeam}\n,,456,,,,-1.",
            "SPC1,1,123,2\nCELAS2,8,1.E6,2,5\nCELAS2,9,1.E6,2,6", "GRAV,1,,9.,0.,1.,0.");

        Near(deck.Moment(1).X, 0.5 * 9 * Density * A * (L - 1));
        Assert.That(deck.Faults, Is.Empty);
    }

    // A spin askew to the beam gives its lumped polar inertia Euler's moment about z, in which end B is pinned.
    [Test]
    public void ASpinPutsNoMomentPastAPinThatNothingHolds()
    {
        TestDeck Spun(string pins, string support) => Cantilever(
            "PBEAM,1,1,3.,5.,7.,,11.", $"{Cbeam}\n,,{pins}", $"SPC1,1,{support},2", "RFORCE,1,1,,2.,.6,.8,0.,2");
        Vec3 Total(TestDeck deck) => deck.Moment(1) + deck.Moment(2) + deck.Grid(2).Position.Cross(deck.Force(2));
        TestDeck pinned = Spun("6", "123"), clamped = Spun("", "123456");

        Assert.That(pinned.Faults, Is.Empty);
        Assert.That(Math.Abs(clamped.Moment(2).Z), Is.GreaterThan(0));
        Near(Total(pinned), Total(clamped));
    }

    private const string Gravity = "GRAV,1,,9.,0.,1.,0.", HeavyBar = "PBAR,1,1,3.,5.,7.,11.,.5";
    private const double Weight = 9 * (Density * A + 0.5);

    [TestCase("", 1.0 / 6, 0.5)]
    [TestCase("PARAM,COUPMASS,-1", 1.0 / 6, 0.5)]
    [TestCase("PARAM,COUPMASS,1", 1.0 / 8, 1)]
    public void ABarsWeightIsLumpedUnlessCoupled(string parameter, double deflection, double shear)
    {
        var deck = Cantilever(HeavyBar, Cbar, Gravity, parameter);
        Near(deck.Displacement(2, 2), deflection * Weight * Math.Pow(L, 4) / (E * I1));
        Near(deck.Reaction(1, 2), -Weight * L);
        deck.Has(1, ("moment1_a", Weight * L * L / 2), ("shear1_a", shear * Weight * L));
    }

    [Test]
    public void WtmassScalesEveryMass() => Near(
        Cantilever(HeavyBar, Cbar, "CONM2,2,2,,4.", Gravity, "PARAM,WTMASS,.1").Reaction(1, 2),
        -0.1 * (Weight * L + 36));

    [Test]
    public void ATaperedBeamsWeightActsAtItsCentreOfGravity([Values(-1, 1)] int coupled)
    {
        var deck = Cantilever("PBEAM,1,1,3.,5.,7.,,11.\n,NO,1.,6.", Cbeam, Gravity, $"PARAM,COUPMASS,{coupled}");
        Near(deck.Reaction(1, 2), -9 * Density * 4.5 * L);
        Near(deck.Reaction(1, 6), -9 * Density * (3 + 2 * 6) * L * L / 6);
    }

    [Test]
    public void AWanderingNeutralAxisGivesTheWeightATorque([Values(-1, 1)] int coupled)
    {
        var deck = Cantilever("PBEAM,1,1,3.,5.,7.,,11.\n,NO,1.,6.\n,0.,0.\n,,,,,0.,0.,0.,2.", Cbeam, Gravity,
            $"PARAM,COUPMASS,{coupled}");
        // ∫A z dξ = ∫(3 + 3ξ) 2ξ dξ = 5
        Near(deck.Reaction(1, 4), 9 * Density * 5 * L);
    }

    // Each is a mass of 4 at (1, 2, 3) from grid 2.
    [TestCase("CONM2,1,2,,4.,1.,2.,3.\n,9.,1.,9.,1.,1.,9.")]
    [TestCase("CONM2,1,2,-1,4.,11.,2.,3.")]
    [TestCase("CONM2,1,2,5,4.,2.,3.,1.")]
    [TestCase("CONM1,1,2,,4.,0.,4.,0.,0.\n,4.,0.,-12.,8.,9.,12.,0.,-4.\n,0.,9.,-8.,4.,0.,0.,0.,9.")]
    public void AnOffsetMassGivesAMoment(string mass)
    {
        var deck = Cantilever(TurnedFrame, ClampB, mass, "GRAV,1,,1.,5.,-6.,7.");
        Vec3 weight = 4 * new Vec3(5, -6, 7);
        Near(deck.Force(2), -weight);
        Near(deck.Moment(2), -new Vec3(1, 2, 3).Cross(weight));
    }

    [TestCase("CMASS2,2,4.,3,1")]
    [TestCase("CMASS2,2,4.,,,3,1")]
    [TestCase("PMASS,7,1.,8,4.\nCMASS1,2,8,3,1")]
    [TestCase("CMASS2,2,4.,3,1\nCMASS2,3,99.,3,2\nPMASS,4,99.\nCMASS3,4,,50\nCMASS4,5,99.,50")]
    public void AScalarMassWeighsAlongItsOwnComponent(string mass) =>
        Near(Solve(TurnedFrame, "GRID,3,,0.,0.,0.,5", "CELAS2,1,100.,3,1", mass, Gravity).Displacement(3, 1), 0.36);
}
