// Thirty routes, proved disjoint.
#include "ctlex/ctlex.hpp"

static_assert(ctlex::expect_pairwise_disjoint<
              "/api/v[12]/users", "/api/v[12]/users/[0-9]+", "/api/v[12]/users/[0-9]+/history",
              "/api/v[12]/users/search/[^/]+", "/users/[a-z][a-z0-9-]*", "/static/users/.+\\.(css|js|png)",
              "/api/v[12]/orders", "/api/v[12]/orders/[0-9]+", "/api/v[12]/orders/[0-9]+/history",
              "/api/v[12]/orders/search/[^/]+", "/orders/[a-z][a-z0-9-]*", "/static/orders/.+\\.(css|js|png)",
              "/api/v[12]/items", "/api/v[12]/items/[0-9]+", "/api/v[12]/items/[0-9]+/history",
              "/api/v[12]/items/search/[^/]+", "/items/[a-z][a-z0-9-]*", "/static/items/.+\\.(css|js|png)",
              "/api/v[12]/teams", "/api/v[12]/teams/[0-9]+", "/api/v[12]/teams/[0-9]+/history",
              "/api/v[12]/teams/search/[^/]+", "/teams/[a-z][a-z0-9-]*", "/static/teams/.+\\.(css|js|png)",
              "/api/v[12]/files", "/api/v[12]/files/[0-9]+", "/api/v[12]/files/[0-9]+/history",
              "/api/v[12]/files/search/[^/]+", "/files/[a-z][a-z0-9-]*", "/static/files/.+\\.(css|js|png)">);
