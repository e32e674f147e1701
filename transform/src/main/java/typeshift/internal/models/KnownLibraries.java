package typeshift.internal.models;

import java.util.List;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.models.dom.DomModel;
import typeshift.internal.models.express.ExpressModel;
import typeshift.internal.models.jquery.JqueryModel;
import typeshift.internal.models.knex.KnexModel;
import typeshift.internal.models.koa.KoaModel;
import typeshift.internal.models.mocks.MockModel;
import typeshift.internal.models.mongoose.MongooseModel;
import typeshift.internal.models.next.NextModel;
import typeshift.internal.models.node.NodeModel;
import typeshift.internal.models.plugins.PluginModel;
import typeshift.internal.models.promises.PromiseModel;
import typeshift.internal.models.react.ReactModel;
import typeshift.internal.models.redux.ReduxModel;
import typeshift.internal.models.sequelize.SequelizeModel;
import typeshift.internal.models.vue.VueModel;

/** The list of library models. */
public final class KnownLibraries {
  private KnownLibraries() {}

  /** New models, for one program. */
  public static List<LibraryModel> models() {
    return List.of(
        new MongooseModel(),
        new SequelizeModel(),
        new KnexModel(),
        new NextModel(),
        new ReduxModel(),
        new ReactModel(),
        new VueModel(),
        new ExpressModel(),
        new KoaModel(),
        new DomModel(),
        new JqueryModel(),
        new NodeModel(),
        new MockModel(),
        new PromiseModel(),
        new PluginModel());
  }
}
