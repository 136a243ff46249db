using MpcSolver.Cards.Constraints;
using MpcSolver.Cards.Fasteners;
using MpcSolver.Cards.Lines;
using MpcSolver.Cards.Loads;
using MpcSolver.Cards.Matrices;
using MpcSolver.Cards.Settings;
using MpcSolver.Cards.Shells;
using MpcSolver.Cards.Subcases;

namespace MpcSolver.Cards;

/// <summary>Every card that is read into the model.</summary>
internal static class CardTable
{
    public static IReadOnlyDictionary<string, CardType> Types { get; } = Build(
        ParameterCards.Types,
        FrameCards.Types,
        GridCards.Types,
        MaterialCards.Types,
        RodCards.Types,
        SpringCards.Types,
        MassCards.Types,
        MatrixCards.Types,
        NonStructuralMassCards.Types,
        BeamCards.Types,
        BeamPropertyCards.Types,
        SectionCards.Types,
        BushCards.Types,
        FastenerCards.Types,
        LineLoadCards.Types,
        SolidCards.Types,
        ShellCards.Types,
        ShellPropertyCards.Types,
        ShellMaterialCards.Types,
        SolidMaterialCards.Types,
        PanelCards.Types,
        LaminateCards.Types,
        SurfaceLoadCards.Types,
        SupportCards.Types,
        MpcCards.Types,
        RigidSetCards.Types,
        RigidCards.Types,
        InterpolationCards.Types,
        TieCards.Types,
        GlueCards.Types,
        ShellJointCards.Types,
        PeriodCards.Types,
        LoadCards.Types,
        MonitorCards.Types,
        TemperatureCards.Types);

    /// <param name="last">That of the card before, which is nearly always the one.</param>
    public static CardType? Find(string name, CardType? last) =>
        name == last?.Name ? last : Types.GetValueOrDefault(name);

    private static Dictionary<string, CardType> Build(params CardType[][] families)
    {
        var types = new Dictionary<string, CardType>();
        foreach (CardType[] family in families)
        {
            foreach (CardType type in family)
                types.Add(type.Name, type);
        }
        return types;
    }
}
