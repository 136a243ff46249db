using MpcSolver.Cards.Contact;
using MpcSolver.Cards.Fasteners;
using MpcSolver.Cards.Loads;
using MpcSolver.Cards.Settings;
using MpcSolver.Constraints;
using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Elements.Beams;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Cards;

/// <summary>What the cards read so far have defined.</summary>
internal sealed class ModelBuilder(MessageLog log)
{
    private readonly Dictionary<string, object> familyTables = [];
    private readonly Dictionary<string, RangeUnion> namedRanges = [];
    private readonly Dictionary<int, TemperatureEntries> temperatures = [];

    public MessageLog Log { get; } = log;

    public Parameters Parameters { get; } = new();

    /// <summary>GRDSET, BAROR and the like by card name, and PARAMs by label.</summary>
    public Dictionary<string, Card> Defaults { get; } = [];

    /// <summary>The PARAMs that are judged only where they come into use, such as CK2.</summary>
    public List<Card> DeferredParameters { get; } = [];

    /// <summary>The DMIG cards, by the name of their matrix.</summary>
    public OrderedDictionary<string, List<Card>> Matrices { get; } = [];

    public IdTable<FrameDefinition> Frames { get; } = new("coordinate system", Code.UndefinedFrame, log);

    /// <summary>Grid and scalar points.</summary>
    public IdTable<Grid> Grids { get; } = new("grid", Code.UndefinedGrid, log);

    public IdTable<Material> Materials { get; } = new("material", Code.UndefinedMaterial, log);

    public IdTable<Element> Elements { get; } = new("element", Code.UndefinedElement, log);

    /// <summary>Masses, whose ids preprocessors often count apart from the other elements'.</summary>
    public IdTable<Element> Masses { get; } = new("mass", Code.UndefinedElement, log);

    /// <summary>One for all MPCs, which spares each its own buffers.</summary>
    public RowBuilder Equation { get; } = new();

    public FastenerTable Fasteners => field ??= new FastenerTable(this);

    /// <summary>The rigid elements and ties, in the deck's order.</summary>
    public List<ConstraintDefinition> Constraints { get; } = [];

    /// <summary>Their rows, once all cards are read.</summary>
    public List<ConstraintRow> RigidRows { get; set; } = [];

    /// <summary>By name.</summary>
    public SortedList<string, SectionCut> Cuts { get; } = new(StringComparer.Ordinal);

    public SetTable<ConstraintRow> MpcSets { get; } = new("MPC", log);

    public SetTable<Support> SupportSets { get; } = new("SPC", log);

    /// <summary>The components of the SUPORT cards.</summary>
    public List<Support> References { get; } = [];

    public SetTable<Support> ReferenceSets { get; } = new("SUPORT1", log);

    public SetTable<Load> LoadSets { get; } = new("load", log, besideCombination: load => load is EnforcedMotion);

    public SetTable<BoltForce> BoltSets { get; } = new("BOLTLD", log);

    public SetTable<Misfit> MisfitSets { get; } = new("DEFORM", log);

    public SetTable<SpreadMass> MassSets { get; } = new("NSM", log);

    /// <summary>The library sections built so far by type and dimensions; meshing one takes a while.</summary>
    public Dictionary<string, Section?> LibrarySections { get; } = [];

    /// <summary>How many ids the SPOINT cards have listed.</summary>
    public long ListedScalarPoints { get; set; }

    public IReadOnlyDictionary<int, TemperatureEntries> Temperatures => temperatures;

    /// <summary>The properties of one family, whose ids are its own.</summary>
    /// <param name="cards">The family's cards as a message names them, such as "PBAR or PBARL".</param>
    public IdTable<T> Properties<T>(string cards)
        where T : class => Table<T>(cards, Code.UndefinedProperty);

    /// <summary>A table of any other family, made on first use.</summary>
    public IdTable<T> Table<T>(string noun, string undefinedCode)
        where T : class
    {
        if (!familyTables.TryGetValue(noun, out object? table))
            familyTables[noun] = table = new IdTable<T>(noun, undefinedCode, Log);
        return (IdTable<T>)table;
    }

    /// <summary>The ranges so far of a list that several cards make up, such as that of "SPC1 3 123".</summary>
    public RangeUnion NamedRanges(string list)
    {
        if (!namedRanges.TryGetValue(list, out RangeUnion? union))
            namedRanges[list] = union = new RangeUnion();
        return union;
    }

    /// <summary>The temperature set whose id is in a field, made on first use.</summary>
    public TemperatureEntries TemperatureSet(Card card, int field = 1)
    {
        int id = card.Id(field);
        if (!temperatures.TryGetValue(id, out TemperatureEntries? set))
            temperatures[id] = set = new TemperatureEntries(id, card.Source);
        return set;
    }
}
